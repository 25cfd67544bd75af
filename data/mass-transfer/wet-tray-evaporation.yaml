id: wet-tray-evaporation
title: Evaporation from a tray in a stream of air
topic: mass-transfer
bloom: 3
difficulty: medium
source: Original

params:
  state:
    rows:
      - {name: cool, T: 20, p_sat: 2.339, nu: 1.51e-5, D: 2.45e-5, h_fg: 2454}
      - {name: mild, T: 25, p_sat: 3.17, nu: 1.56e-5, D: 2.53e-5, h_fg: 2442}
      - {name: warm, T: 30, p_sat: 4.247, nu: 1.6e-5, D: 2.61e-5, h_fg: 2430}
      - {name: hot, T: 35, p_sat: 5.629, nu: 1.65e-5, D: 2.69e-5, h_fg: 2418}
    units: {T: degC, p_sat: kPa, nu: m^2/s, D: m^2/s, h_fg: kJ/kg}
  V: {from: 1.5, to: 5, step: 0.5, unit: m/s}
  L: {from: 0.6, to: 1.2, step: 0.1, unit: m}
  W: {from: 0.3, to: 0.5, step: 0.1, unit: m}
  phi: {from: 20, to: 65, step: 5, unit: percent}
  R_v: {value: 461.5, unit: J/(kg*K)}

steps:
  Re: reynolds(V, L, state_nu)
  Sc: schmidt(state_nu, state_D)
  Sh: sherwood_plate_laminar(Re, Sc)
  h_m: Sh * state_D / L
  rho_s: state_p_sat / (R_v * state_T)
  m_dot: h_m * L * W * rho_s * (1 - phi)
  Q: m_dot * state_h_fg

mistakes:
  local-value:
    steps: {Sh: Sh / 2}
    says: The constant 0.332 gives the local value at the far edge; the mean has 0.664.
  schmidt-inverted:
    steps: {Sc: state_D / state_nu}
    says: The Schmidt number is $\nu/D_{AB}$.
  dry-air:
    steps: {m_dot: h_m * L * W * rho_s}
    says: The vapour already in the air lessens the driving difference.

text: |
  Air with a relative humidity of <<phi>> blows at <<V>> along a brim-full tray of water, <<L>> long
  in the direction of flow and <<W>> wide. A heater keeps the water at the temperature of the air,
  <<state_T>>, at which $p_{sat} = <<state_p_sat>>$ and $h_{fg} = <<state_h_fg>>$. Take
  $\nu = <<state_nu>>$, $D_{AB} = <<state_D>>$ and, for the vapour, $R = <<R_v>>$. The layer is laminar,
  with a mean $Sh = 0.664\,Re^{1/2} Sc^{1/3}$, and the mass flux is low.

parts:
  - type: numerical
    ask: Find the mean mass transfer coefficient.
    answer: h_m
    unit: mm/s
    marks: 3
    scheme:
      - {marks: 1, for: The Reynolds and Schmidt numbers}
      - {marks: 2, for: The Sherwood number and the coefficient}
  - type: numerical
    ask: Find the rate of evaporation.
    answer: m_dot
    unit: g/hour
    marks: 3
    scheme:
      - {marks: 2, for: The vapour densities at the surface and in the stream}
      - {marks: 1, for: The rate}
  - {type: numerical, ask: 'Find the power of the heater, if there is no other loss.', answer: Q, unit: W, marks: 2}

solution: |
  $Re = VL/\nu = <<Re>>$ and $Sc = \nu/D_{AB} = <<Sc>>$, so $Sh = <<Sh>>$ and
  $h_m = Sh\,D_{AB}/L = <<h_m>>$. At the surface the vapour density is $\rho_s = p_{sat}/(RT) = <<rho_s>>$,
  and in the stream it is $\phi \rho_s$. So $\dot m = h_m L W \rho_s (1 - \phi) = <<m_dot>>$. With no
  temperature difference, the heater supplies just the latent heat, $\dot m h_{fg} = <<Q>>$.

examples:
  - given: {state: mild, V: 3 m/s, L: 1 m, W: 0.5 m, phi: 40 percent}
    expect: {m_dot: 156.01 g/hour}
    note: With the ht library's plate correlation, Sc in place of Pr.
