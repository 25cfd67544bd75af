id: cylinder-end-and-wall-view-factors
title: View factors inside a closed cylinder
topic: radiation
bloom: 3
difficulty: medium
source: GATE 2001

params:
  D: {from: 20, to: 60, step: 1, unit: cm}
  L: {from: 15, to: 60, step: 1, unit: cm}

steps:
  F13: view_factor_coaxial_discs(D / 2, D / 2, L)
  F12: 1 - F13
  F21: F12 * D / (4 * L)
  F22: 1 - 2 * F21

require:
  - L > 0.4 * D
  - L < 1.4 * D

mistakes:
  end-sees-itself:
    steps: {F12: 1 - 2 * F13}
    says: A flat end cannot see itself, so all that misses the far end reaches the wall.
  no-reciprocity:
    steps: {F21: F12}
    says: View factors in the two directions differ by the ratio of the areas.
  one-end-only:
    steps: {F22: 1 - F21}
    says: The wall sees two ends.

text: |
  A cylindrical oven has a diameter of <<D>> and a length of <<L>>. Its flat ends are surfaces 1
  and 3, and its curved wall is surface 2. The view factor between the ends is $F_{13} = <<F13>>$.

figure: ../figures/view-closed-cylinder.svg

parts:
  - type: numerical
    ask: Find $F_{12}$.
    answer: F12
    marks: 1
    tolerance: 1%
    bounds: [0, 1]
  - type: numerical
    ask: Find $F_{21}$.
    answer: F21
    marks: 2
    bounds: [0, 1]
  - type: numerical
    ask: Find $F_{22}$.
    answer: F22
    marks: 1
    bounds: [0, 1]

solution: |
  The end is flat, so $F_{12} = 1 - F_{13} = <<F12>>$. The areas are in the ratio
  $A_1/A_2 = D/(4L)$, so $F_{21} = <<F21>>$. By symmetry $F_{23} = F_{21}$, which leaves
  $F_{22} = 1 - 2F_{21} = <<F22>>$.

examples:
  - given: {D: 1 m, L: 1 m, F13: 0.17}
    expect: {F12: 0.83}
