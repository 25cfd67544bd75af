id: kiln-surface-energy-balance
title: All three modes at the outer face of a kiln
topic: modes
bloom: 4
difficulty: medium
source: Original

params:
  L: {from: 15, to: 30, step: 2.5, unit: cm}
  k: {from: 0.8, to: 1.4, step: 0.1, unit: W/(m*K)}
  T_s: {from: 80, to: 130, step: 5, unit: degC}
  T_a: {from: 20, to: 35, step: 5, unit: degC}
  h: {from: 8, to: 18, step: 1, unit: W/(m^2*K)}
  eps: {from: 0.75, to: 0.95, step: 0.05}
  T_safe: {choose: [45, 50, 55], unit: degC}
  k_b: {from: 0.06, to: 0.1, step: 0.01, unit: W/(m*K)}

steps:
  q_conv: h * (T_s - T_a)
  q_rad: eps * sigma * (T_s**4 - T_a**4)
  T_i: T_s + (q_conv + q_rad) * L / k
  q_new: {expr: h * (T_safe - T_a) + eps * sigma * (T_safe**4 - T_a**4), unit: W/m^2}
  t: k_b * ((T_i - T_safe) / q_new - L / k)

mistakes:
  kelvin-and-celsius:
    steps: {q_conv: h * (T_s - T_a + 273 * kelvin)}
    says: Both temperatures of a difference must be on the same scale.
  celsius-in-radiation:
    steps: {q_rad: eps * sigma * ((T_s - 273.15 * kelvin)**4 - (T_a - 273.15 * kelvin)**4)}
    says: The fourth-power law needs absolute temperatures.
  convection-alone:
    steps: {T_i: T_s + q_conv * L / k}
    says: Conduction through the brick feeds both convection and radiation.
  brick-forgotten:
    steps: {t: k_b * (T_i - T_safe) / q_new}
    says: The brick still provides part of the resistance.

text: |
  A pottery kiln has a flat brick wall <<L>> thick, of conductivity <<k>>. In steady firing its outer
  face, of emissivity <<eps>>, is at <<T_s>>. The air and the walls of the large workshop are at
  <<T_a>>, and the convection coefficient is <<h>>. Take $\sigma = <<sigma>>$.

parts:
  - {type: numerical, ask: Find the flux that leaves the outer face by convection., answer: q_conv, unit: W/m^2}
  - {type: numerical, ask: Find the net flux that leaves it by radiation., answer: q_rad, unit: W/m^2, marks: 2}
  - type: numerical
    ask: Find the temperature of the inner face.
    answer: T_i
    unit: degC
    tolerance: 3 delta_degC
    bounds: [T_s, null]
    marks: 3
    scheme:
      - {marks: 2, for: Conduction equated to convection plus radiation}
      - {marks: 1, for: Inner temperature from Fourier's law}
  - type: numerical
    ask: >-
      A blanket of conductivity <<k_b>> is to be fixed outside, so that the exposed surface is at
      <<T_safe>>. The inner face temperature, the emissivity and the convection coefficient are
      unchanged. How thick must it be?
    answer: t
    unit: mm
    marks: 4
    scheme:
      - {marks: 2, for: Flux leaving the cooler surface by both modes}
      - {marks: 2, for: 'Resistance needed, less that of the brick'}

solution: |
  $q_{conv} = h(T_s - T_a) = <<q_conv>>$ and, in kelvin,
  $q_{rad} = \varepsilon\sigma(T_s^4 - T_a^4) = <<q_rad>>$. A surface stores nothing, so conduction
  brings their sum: $T_i = T_s + (q_{conv} + q_{rad})L/k = <<T_i>>$.

  A surface at <<T_safe>> sheds $q' = <<q_new>>$ by the same two laws. This flux crosses brick and
  blanket in series, so $L/k + t/k_b = (T_i - T_{safe})/q'$ and $t = <<t>>$.

examples:
  - given: {L: 20 cm, k: 1 W/(m*K), T_s: 400 K, T_a: 300 K, h: 10 W/(m^2*K), eps: 0.8, T_safe: 320 K, k_b: 0.08 W/(m*K)}
    expect: {q_conv: 1000 W/m^2, q_rad: 793.8 W/m^2, T_i: 758.76 K, t: 97.88 mm}
    note: From combined surface coefficients of 17.938 before and 15.411 after.
