id: reacting-sphere-centre-temperature
title: Centre of a self-heating sphere
topic: critical-insulation
bloom: 3
difficulty: medium
source: Original

params:
  d: {from: 60, to: 120, step: 10, unit: mm}
  q_gen: {from: 20, to: 50, step: 5, unit: kW/m^3}
  k: {from: 0.3, to: 0.6, step: 0.05, unit: W/(m*K)}
  h: {from: 15, to: 40, step: 5, unit: W/(m^2*K)}
  T_inf: {from: 20, to: 35, step: 5, unit: degC}

steps:
  R: {expr: d / 2, unit: mm}
  T_s: {expr: T_inf + q_gen * R / (3 * h), unit: degC}
  T_0: T_s + q_gen * R**2 / (6 * k)

mistakes:
  no-film:
    steps: {T_s: T_inf}
    says: The surface must be warmer than the air to pass the heat on.
  cylinder-formulas:
    steps: {T_s: T_inf + q_gen * R / (2 * h), T_0: T_s + q_gen * R**2 / (4 * k)}
    says: The divisors $2h$ and $4k$ belong to a cylinder. A sphere has $3h$ and $6k$.
  surface-given:
    steps: {T_0: T_s}
    says: That is the surface temperature. The centre is hotter.

text: |
  A slow reaction releases <<q_gen>> uniformly in a ball of resin, <<d>> in diameter and of
  conductivity <<k>>. Air at <<T_inf>> cools it with a coefficient of <<h>>.

parts:
  - type: numerical
    ask: Find the steady temperature at its centre.
    answer: T_0
    unit: degC
    tolerance: 0.5 delta_degC
    bounds: [T_inf, null]
    marks: 4

solution: |
  For $R = <<R>>$ the volume over the area is $R/3$, so $T_s = T_\infty + \dot q R/(3h) = <<T_s>>$.
  The centre is at $T_s + \dot q R^2/(6k) = <<T_0>>$.

examples:
  - given: {d: 100 mm, q_gen: 30 kW/m^3, k: 0.5 W/(m*K), h: 25 W/(m^2*K), T_inf: 25 degC}
    expect: {T_s: 45 degC, T_0: 70 degC}
