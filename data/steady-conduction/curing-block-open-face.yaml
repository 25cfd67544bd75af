id: curing-block-open-face
title: Open face of a block that generates heat
topic: steady-conduction
bloom: 3
difficulty: medium
source: [GATE 2008]

params:
  a: {from: 1.5, to: 3, step: 0.5, unit: m}
  b: {from: 1.2, to: 2.4, step: 0.4, unit: m}
  H: {from: 0.4, to: 0.9, step: 0.1, unit: m}
  q_gen: {from: 100, to: 300, step: 20, unit: W/m^3}
  h: {from: 6, to: 14, step: 1, unit: W/(m^2*K)}
  T_a: {from: 20, to: 34, step: 2, unit: degC}

steps:
  Q: {expr: q_gen * a * b * H, unit: W}
  A: a * b
  T_s: T_a + Q / (h * A)

mistakes:
  all-six-faces:
    steps: {A: 2 * (a * b + a * H + b * H)}
    says: Five faces are insulated, so all the heat leaves by the top.
  half-the-heat:
    steps: {Q: q_gen * a * b * H / 2}
    says: No heat leaves downwards, so the top carries all of it, not half.

text: |
  A concrete footing, <<a>> by <<b>> in plan and <<H>> deep, releases a uniform <<q_gen>> as it cures.
  Its base and four sides are insulated. Its top, which may be taken as isothermal, is open to air at
  <<T_a>> with a coefficient of <<h>>.

parts:
  - type: numerical
    ask: Find the steady temperature of the top face.
    answer: T_s
    unit: degC
    tolerance: 0.3 delta_degC
    bounds: [T_a, null]
    marks: 2

solution: |
  The footing generates $Q = \dot q V = <<Q>>$, all of which leaves by the top, of area <<A>>. So
  $T_s = T_a + Q/(hA) = <<T_s>>$, whatever the conductivity.

examples:
  - given: {a: 2 m, b: 2 m, H: 1 m, q_gen: 100 W/m^3, h: 10 W/(m^2*K), T_a: 30 degC}
    expect: {T_s: 40 degC}
    note: One cubic metre for each square metre of open face.
