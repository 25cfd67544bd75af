id: heater-rod-film-coefficient
title: Convection coefficient from an electrically heated rod
topic: modes
bloom: 3
difficulty: medium
source: Original

params:
  D: {from: 16, to: 30, step: 2, unit: mm}
  L: {from: 20, to: 40, step: 5, unit: cm}
  P: {from: 60, to: 160, step: 10, unit: W}
  eps: {from: 0.6, to: 0.9, step: 0.1}
  T_s: {from: 110, to: 180, step: 10, unit: degC}
  T_a: {choose: [20, 25, 30], unit: degC}

steps:
  A: pi * D * L
  Q_rad: {expr: eps * sigma * A * (T_s**4 - T_a**4), unit: W}
  h: (P - Q_rad) / (A * (T_s - T_a))

require:
  - h > 20 * watt / (metre**2 * kelvin)
  - h < 90 * watt / (metre**2 * kelvin)

mistakes:
  radiation-ignored:
    steps: {h: P / (A * (T_s - T_a))}
    says: Part of the power leaves by radiation and must be taken off first.
  radius-for-diameter:
    steps: {A: pi * D * L / 2}
    says: The curved area is $\pi D L$, or $2\pi r L$.
  radiation-added:
    steps: {h: (P + Q_rad) / (A * (T_s - T_a))}
    says: Radiation and convection share the power, so radiation is subtracted.

text: |
  A heater rod of diameter <<D>>, length <<L>> and emissivity <<eps>> is mounted across a large wind
  tunnel. It draws <<P>>, and its surface settles at <<T_s>>. The air and the tunnel walls are at
  <<T_a>>. Neglect losses from the ends, and take $\sigma = <<sigma>>$.

parts:
  - {type: numerical, ask: 'Allowing for radiation, find the convection coefficient.', answer: h, unit: W/(m^2*K), marks: 4}

solution: |
  The curved area is $A = \pi D L = <<A>>$. With temperatures in kelvin, radiation takes
  $\varepsilon\sigma A (T_s^4 - T_a^4) = <<Q_rad>>$. The rest of the power is convected, so
  $h = (P - Q_{rad})/[A (T_s - T_a)] = <<h>>$.

examples:
  - given: {D: 20 mm, L: 25 cm, P: 80 W, eps: 0.8, T_s: 400 K, T_a: 300 K}
    expect: {h: 42.992 W/(m^2*K)}
    note: A combined coefficient of 50.930 less a radiation coefficient of 7.938.
