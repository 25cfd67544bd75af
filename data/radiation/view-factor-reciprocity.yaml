id: view-factor-reciprocity
title: View factor in the reverse direction
topic: radiation
bloom: 3
difficulty: easy
source: IES 2010

params:
  A1: {from: 2, to: 9, step: 0.5, unit: m^2}
  A2: {from: 3, to: 14, step: 1, unit: m^2}
  F12: {from: 0.08, to: 0.36, step: 0.02}

steps:
  F21: view_factor_reciprocal(F12, A1, A2)

require:
  - A1 * F12 < 0.6 * A2

mistakes:
  areas-swapped:
    steps: {F21: F12 * A2 / A1}
    says: Reciprocity reads $A_1 F_{12} = A_2 F_{21}$.
  summation:
    steps: {F21: 1 - F12}
    says: Summation applies to view factors from one surface, not to the two directions.

text: |
  Of the diffuse radiation that leaves a heating panel of area <<A1>>, the fraction <<F12>> falls
  directly on a window of area <<A2>>.

parts:
  - type: numerical
    ask: Find the view factor from the window to the panel.
    answer: F21
    marks: 2
    bounds: [0, 1]

solution: |
  By reciprocity, $F_{21} = A_1 F_{12}/A_2 = <<F21>>$.

examples:
  - given: {A1: 6 m^2, A2: 4 m^2, F12: 0.1}
    expect: {F21: 0.15}
