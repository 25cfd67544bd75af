id: heated-ceiling-cubical-room
title: Output of a heated ceiling in a cubical room
topic: radiation
bloom: 4
difficulty: hard
source: University examination

params:
  a: {from: 3, to: 5, step: 0.25, unit: m}
  T1: {from: 315, to: 350, step: 5, unit: K}
  T2: {from: 288, to: 300, step: 2, unit: K}
  eps1: {from: 0.75, to: 0.95, step: 0.05}
  eps2: {from: 0.6, to: 0.85, step: 0.05}
  F: {value: 0.2}

steps:
  A: a**2
  dE: {expr: sigma * (T1**4 - T2**4), unit: W/m^2}
  R1: (1 - eps1) / (eps1 * A)
  R: R1 + 1 / A + (1 - eps2) / (eps2 * 5 * A)
  Q: dE / R
  F_bar: (1 + F) / 2
  R_ins: R1 + 1 / (A * F_bar) + (1 - eps2) / (eps2 * A)
  Q_ins: dE / R_ins

mistakes:
  difference-first:
    steps: {dE: sigma * (T1 - T2)**4}
    says: Raise each temperature to the fourth power before subtracting.
  walls-reradiating:
    steps: {R: R1 + 2 / (A * (1 + F)) + (1 - eps2) / (eps2 * A)}
    says: Walls held at a known temperature take heat. They are not reradiating.
  parallel-plates:
    steps: {R: (1 / eps1 + 1 / eps2 - 1) / A}
    says: The cold surface has five times the area of the ceiling.
  direct-path-only:
    steps: {F_bar: F}
    says: Insulated walls send on all that they receive, and make a second path to the floor.

text: |
  A test room is a cube of side <<a>>. Its ceiling (emissivity <<eps1>>) is heated to <<T1>>. The
  floor and the four walls all have an emissivity of <<eps2>> and are held at <<T2>>; treat these
  five as one surface. All surfaces are diffuse and grey. Consider radiation alone, with
  $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the difference between the black-body emissive powers at the two temperatures.
    answer: dE
    unit: W/m^2
    marks: 2
  - type: numerical
    ask: Find the net radiation from the ceiling.
    answer: Q
    unit: W
    marks: 5
    scheme:
      - {marks: 1, for: 'View factor of 1 from the ceiling, and both areas'}
      - {marks: 3, for: Two surface resistances and the space resistance}
      - {marks: 1, for: The value}
  - type: numerical
    ask: >-
      The four walls are now insulated, so that they act as one reradiating surface, and the
      ceiling and floor keep their temperatures. The view factor from ceiling to floor is <<F>>.
      Find the net radiation from the ceiling.
    answer: Q_ins
    unit: W
    marks: 5
    scheme:
      - {marks: 1, for: 'The network, with a floating node for the walls'}
      - {marks: 2, for: Direct path in parallel with the path by the walls}
      - {marks: 2, for: Total resistance and the value}

solution: |
  The ceiling, of area $A = <<A>>$, sees only the cold faces, of area $5A$, so $F_{12} = 1$. The
  driving difference is $\sigma(T_1^4 - T_2^4) = <<dE>>$, and
  $$R = \frac{1 - \varepsilon_1}{\varepsilon_1 A} + \frac{1}{A} + \frac{1 - \varepsilon_2}{5 \varepsilon_2 A} = <<R>>$$
  gives $Q = <<Q>>$.

  With insulated walls, the direct conductance $AF$ is in parallel with $A(1 - F)/2$ by way of the
  walls, making $<<F_bar>>\,A$. The cold surface is now the floor alone, of area $A$. The total
  resistance is <<R_ins>>, and $Q = <<Q_ins>>$.

examples:
  - given: {a: 4 m, T1: 350 K, T2: 300 K, eps1: 0.8, eps2: 0.8}
    expect: {Q: 4819.8 W, Q_ins: 2891.9 W}
