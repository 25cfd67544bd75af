id: shield-between-furnace-walls
title: Flux and temperature with one radiation shield
topic: radiation
bloom: 3
difficulty: medium
source: Original

params:
  T1: {from: 700, to: 1100, step: 25, unit: K}
  T2: {from: 320, to: 450, step: 10, unit: K}
  eps1: {from: 0.7, to: 0.9, step: 0.05}
  eps2: {from: 0.3, to: 0.5, step: 0.05}
  eps_s: {from: 0.08, to: 0.24, step: 0.02}

steps:
  dE: {expr: sigma * (T1**4 - T2**4), unit: W/m^2}
  R0: 1 / eps1 + 1 / eps2 - 1
  q0: dE / R0
  R1: 1 / eps1 + 1 / eps_s - 1
  R2: 1 / eps_s + 1 / eps2 - 1
  q: dE / (R1 + R2)
  T_s: (T1**4 - q * R1 / sigma)**0.25

mistakes:
  product-of-emissivities:
    steps: {q0: eps1 * eps2 * dE}
    says: The product ignores the repeated reflections between the walls.
  simply-halved:
    steps: {q: q0 / 2}
    says: One shield halves the flux when all the emissivities are equal. Here it adds far more resistance.
  mean-temperature:
    steps: {T_s: T2 + (T1 - T2) / 2}
    says: The network is linear in $T^4$, not in $T$.

text: |
  Two wide parallel walls are held at <<T1>> (emissivity <<eps1>>) and <<T2>> (emissivity
  <<eps2>>). A thin metal shield, with an emissivity of <<eps_s>> on both faces, can be hung
  between them. All surfaces are diffuse and grey, and only radiation need be considered. Take
  $\sigma = <<sigma>>$.

figure: ../figures/radiation-shield.svg

parts:
  - type: numerical
    ask: Find the net flux without the shield.
    answer: q0
    unit: W/m^2
    marks: 3
    scheme:
      - {marks: 2, for: The relation for parallel grey planes}
      - {marks: 1, for: The value}
  - type: numerical
    ask: Find the net flux with the shield.
    answer: q
    unit: W/m^2
    marks: 4
    scheme:
      - {marks: 2, for: The resistance of each gap}
      - {marks: 2, for: 'Their sum, and the value'}
  - type: numerical
    ask: Find the steady temperature of the shield.
    answer: T_s
    unit: K
    marks: 3
    tolerance: 4 delta_K
    bounds: [T2, T1]
    scheme:
      - {marks: 2, for: The same flux across one gap}
      - {marks: 1, for: The fourth root}

solution: |
  The driving difference is $\sigma(T_1^4 - T_2^4) = <<dE>>$. A gap between surfaces $a$ and $b$
  has the resistance $1/\varepsilon_a + 1/\varepsilon_b - 1$. Without the shield this is <<R0>>,
  giving <<q0>>. With it, the two gaps have $R_1 = <<R1>>$ and $R_2 = <<R2>>$ in series, giving
  $q = <<q>>$. Across the first gap $T_s^4 = T_1^4 - qR_1/\sigma$, so $T_s = <<T_s>>$.

examples:
  - given: {T1: 1000 K, T2: 400 K, eps1: 0.8, eps2: 0.4, eps_s: 0.1}
    expect: {q0: 20090 W/m^2, q: 2540.2 W/m^2, T_s: 857.55 K}
    note: From the six separate resistances and a balance on the shield.
