id: annulus-self-view-factor
title: How much of itself the outer of two tubes sees
topic: radiation
bloom: 3
difficulty: easy
source: [GATE 1994, GATE 2008, IES 1997]

params:
  D1: {from: 20, to: 70, step: 1, unit: mm}
  D2: {from: 90, to: 200, step: 5, unit: mm}

steps:
  F11: 0
  F21: D1 / D2
  F22: 1 - F21

mistakes:
  view-of-the-rod:
    steps: {F22: F21}
    says: That is the share that reaches the rod. The remainder returns to the tube.
  sphere-areas:
    steps: {F21: (D1 / D2)**2}
    says: The areas of long cylinders vary as the diameter, not as its square.

text: |
  A very long heating rod (surface 1) of diameter <<D1>> lies along the axis of a tube (surface 2)
  of bore <<D2>>.

figure: ../figures/view-concentric-cylinders.svg

parts:
  - type: numerical
    ask: Find the view factor $F_{22}$ of the tube's inner surface to itself.
    answer: F22
    marks: 2
    bounds: [0, 1]

solution: |
  The rod is convex, so $F_{11} = <<F11>>$ and $F_{12} = 1$. By reciprocity
  $F_{21} = A_1/A_2 = D_1/D_2 = <<F21>>$, and by summation $F_{22} = 1 - F_{21} = <<F22>>$.

examples:
  - given: {D1: 2 m, D2: 4 m}
    expect: {F22: 0.5}
  - given: {D1: 1 m, D2: 3 m}
    expect: {F22: 0.66667}
