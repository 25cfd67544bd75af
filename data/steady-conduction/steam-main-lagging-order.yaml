id: steam-main-lagging-order
title: Lagging a steam main when one material has a temperature limit
topic: steady-conduction
bloom: 5
difficulty: hard
source: [GATE 1994]

params:
  D: {choose: [48, 60, 76, 90], unit: mm}
  t: {from: 25, to: 50, step: 5, unit: mm}
  kA: {from: 0.035, to: 0.05, step: 0.005, unit: W/(m*K)}
  kB: {from: 0.1, to: 0.16, step: 0.01, unit: W/(m*K)}
  h: {from: 8, to: 14, step: 2, unit: W/(m^2*K)}
  T_p: {from: 180, to: 300, step: 20, unit: degC}
  T_a: {from: 20, to: 35, step: 5, unit: degC}
  T_lim: {from: 130, to: 210, step: 10, unit: degC}
  verdict:
    rows:
      - {name: 'below the limit, so B should go next to the pipe, in spite of the larger loss', safe: 1}
      - {name: 'above the limit too, so neither order will do, and B must be made thicker', safe: 0}

steps:
  r1: {expr: D / 2, unit: mm}
  r2: {expr: r1 + t, unit: mm}
  r3: {expr: r1 + 2 * t, unit: mm}
  R_f: {expr: 1 / (2 * pi * r3 * h), unit: m*K/W}
  R_AB: {expr: (ln(r2 / r1) / kA + ln(r3 / r2) / kB) / (2 * pi), unit: m*K/W}
  R_BA: {expr: (ln(r2 / r1) / kB + ln(r3 / r2) / kA) / (2 * pi), unit: m*K/W}
  q_AB: (T_p - T_a) / (R_AB + R_f)
  T_j: {expr: T_p - q_AB * ln(r2 / r1) / (2 * pi * kA), unit: degC}
  q_BA: (T_p - T_a) / (R_BA + R_f)
  T_A: T_p - q_BA * ln(r2 / r1) / (2 * pi * kB)

require:
  - T_lim < T_p - 20 * kelvin
  - verdict_safe == 0 or T_A < T_lim - 8 * kelvin
  - verdict_safe == 1 or T_A > T_lim + 8 * kelvin

mistakes:
  diameter-as-radius:
    steps: {r1: D}
    says: The diameter was used where the radius belongs.
  film-on-the-pipe:
    steps: {R_f: 1 / (2 * pi * r1 * h)}
    says: The air film acts on the outermost surface, not on the bare pipe.
  order-ignored:
    steps: {R_BA: R_AB}
    says: On a pipe the resistance of a layer depends on its radius, so the order matters.

text: |
  The outside of a steam main of diameter <<D>> is at <<T_p>>. It is to be lagged with one layer of
  material A (conductivity <<kA>>) and one of material B (<<kB>>), each <<t>> thick. B can stand any
  temperature here, but A breaks down above <<T_lim>>. The air is at <<T_a>>, and the combined coefficient
  at the outer surface is <<h>>.
figure: ../figures/twice-lagged-pipe.svg

parts:
  - type: numerical
    ask: Find the steady loss per unit length with A next to the pipe.
    answer: q_AB
    unit: W/m
    marks: 5
    scheme:
      - {marks: 1, for: The three radii}
      - {marks: 3, for: Resistances of both layers and the film}
      - {marks: 1, for: Heat loss}
  - type: numerical
    ask: Find the loss per unit length with B next to the pipe.
    answer: q_BA
    unit: W/m
    marks: 3
    scheme:
      - {marks: 2, for: Resistances with the conductivities exchanged}
      - {marks: 1, for: Heat loss}
  - type: numerical
    ask: With B next to the pipe, find the highest temperature in A.
    answer: T_A
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T_a, T_p]
    marks: 2
  - type: descriptive
    ask: Can either order be used? Give your recommendation, with reasons.
    marks: 2
    scheme:
      - {marks: 1, for: 'A next to the pipe loses less, but would pass its limit'}
      - {marks: 1, for: 'The joint with B inside compared with the limit, and the verdict that follows'}

solution: |
  The radii are <<r1>>, <<r2>> and <<r3>>. For unit length, a layer has the resistance
  $\ln(r_o/r_i)/(2\pi k)$ and the film has $1/(2\pi r_3 h) = <<R_f>>$.

  With A inside, the layers total <<R_AB>> and the loss is <<q_AB>>. But A then runs from <<T_j>> at the
  joint up to <<T_p>> at the pipe, which is past its limit of <<T_lim>>.

  With B inside, they total <<R_BA>> and the loss is <<q_BA>>. A is hottest at the joint, at
  $T_p - q\ln(r_2/r_1)/(2\pi k_B) = <<T_A>>$. This is <<verdict>>.

examples:
  - given: {D: 60 mm, t: 30 mm, kA: 0.04 W/(m*K), kB: 0.12 W/(m*K), h: 10 W/(m^2*K), T_p: 230 degC, T_a: 30 degC}
    expect: {q_AB: 57.594 W/m, T_j: 71.16 degC, q_BA: 73.816 W/m}
    note: From total resistances of 3.4726 and 2.7095 m K/W.
