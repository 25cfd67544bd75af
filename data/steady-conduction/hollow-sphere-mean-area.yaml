id: hollow-sphere-mean-area
title: Mean area of a thick spherical shell
topic: steady-conduction
bloom: 3
difficulty: easy
source: [IAS 2007]

params:
  A1: {from: 0.6, to: 3, step: 0.2, unit: m^2}
  A2: {from: 5, to: 14, step: 0.5, unit: m^2}

steps:
  A_m: sqrt(A1 * A2)

require:
  - A2 > 3 * A1

mistakes:
  arithmetic-mean:
    steps: {A_m: (A1 + A2) / 2}
    says: The arithmetic mean suits only a thin shell.
  log-mean:
    steps: {A_m: (A2 - A1) / ln(A2 / A1)}
    says: The logarithmic mean belongs to a cylinder.

text: |
  The refractory shell of a spherical furnace has an area of <<A1>> inside and <<A2>> outside. Its
  steady heat loss is to be written $Q = k A_m \Delta T/t$, where $t$ is its thickness.

parts:
  - {type: numerical, ask: Find the area $A_m$ that makes this exact., answer: A_m, unit: m^2, bounds: [A1, A2], marks: 2}

solution: |
  For a spherical shell $Q = 4\pi k r_1 r_2 \Delta T/t$. So $A_m = 4\pi r_1 r_2 = \sqrt{A_1 A_2}$,
  the geometric mean, which is <<A_m>>.

examples:
  - given: {A1: 2 m^2, A2: 8 m^2}
    expect: {A_m: 4 m^2}
