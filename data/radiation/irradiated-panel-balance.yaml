id: irradiated-panel-balance
title: Properties and energy balance of an irradiated panel
topic: radiation
bloom: 4
difficulty: medium
source: University examination

params:
  G: {from: 1800, to: 3000, step: 100, unit: W/m^2}
  G_r: {from: 300, to: 900, step: 50, unit: W/m^2}
  T: {from: 190, to: 260, step: 5, unit: degC}
  E: {from: 900, to: 2000, step: 50, unit: W/m^2}
  T_air: {from: 80, to: 140, step: 10, unit: degC}
  h: {from: 10, to: 22, step: 1, unit: W/(m^2*K)}

steps:
  E_b: {expr: sigma * T**4, unit: W/m^2}
  eps: E / E_b
  absorbed: G - G_r
  alpha: absorbed / G
  J: E + G_r
  q_conv: {expr: h * (T - T_air), unit: W/m^2}
  q: E + q_conv - absorbed

require:
  - q > 300 * watt / metre**2
  - abs(alpha - eps) > 0.1

mistakes:
  assumed-grey:
    steps: {eps: 1 - G_r / G}
    says: >-
      That is the absorptivity, and the face is not said to be grey. Compare the emission with
      $\sigma T^4$.
  reflectivity:
    steps: {alpha: G_r / G}
    says: That is the reflectivity. An opaque surface absorbs the rest.
  absorbed-in-radiosity:
    steps: {J: E + G - G_r}
    says: Radiosity is what is emitted plus what is reflected.
  convection-left-out:
    steps: {q: E - absorbed}
    says: The air also carries heat away.
  reflection-counted-twice:
    steps: {q: J + q_conv - absorbed}
    says: Reflected radiation never enters the panel, so it is not a loss from the absorbed part.

text: |
  An opaque coated panel is held at <<T>> in a test chamber by a built-in electric heater; its
  back and edges are insulated. Lamps and walls irradiate its face with <<G>>, and <<G_r>> of this
  is reflected. The face emits <<E>>. Air at <<T_air>> sweeps it with a coefficient of <<h>>. Take
  $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the emissivity of the face.
    answer: eps
    marks: 2
    bounds: [0, 1]
  - type: numerical
    ask: Find its absorptivity.
    answer: alpha
    marks: 2
    bounds: [0, 1]
  - type: numerical
    ask: Find its radiosity.
    answer: J
    unit: W/m^2
    marks: 2
  - type: numerical
    ask: What must the heater supply per unit area?
    answer: q
    unit: W/m^2
    marks: 4
    scheme:
      - {marks: 1, for: Convective loss}
      - {marks: 2, for: 'Balance of absorbed, emitted and convected heat'}
      - {marks: 1, for: The heater's flux}

solution: |
  A black surface at <<T in K>> would emit <<E_b>>, so $\varepsilon = E/E_b = <<eps>>$. The face
  absorbs <<absorbed>>, so $\alpha = <<alpha>>$; as this differs from $\varepsilon$, it is not
  grey. The radiosity is emission plus reflection, <<J>>. Convection removes <<q_conv>>, so the
  heater supplies $E + q_{conv} - \alpha G = <<q>>$.

examples:
  - given: {G: 2500 W/m^2, G_r: 500 W/m^2, T: 227 degC, E: 1200 W/m^2, T_air: 127 degC, h: 15 W/(m^2*K)}
    expect: {eps: 0.3384, alpha: 0.8, J: 1700 W/m^2, q: 700 W/m^2}
