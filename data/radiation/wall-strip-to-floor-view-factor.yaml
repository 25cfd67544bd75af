id: wall-strip-to-floor-view-factor
title: View factor to the upper part of a wall
topic: radiation
bloom: 4
difficulty: medium
source: Original

params:
  a: {from: 4, to: 8, step: 1, unit: m}
  b: {from: 3, to: 6, step: 0.5, unit: m}
  h2: {from: 1, to: 2, step: 0.25, unit: m}
  h3: {from: 1.5, to: 3, step: 0.5, unit: m}

steps:
  F12: view_factor_perpendicular_rectangles(a, b, h2)
  F1w: view_factor_perpendicular_rectangles(a, b, h2 + h3)
  F13: F1w - F12
  F31: F13 * b / h3

mistakes:
  whole-wall:
    steps: {F13: F1w}
    says: That includes the lower strip, whose share must be taken away.
  areas-swapped:
    steps: {F31: F13 * h3 / b}
    says: Reciprocity reads $A_1 F_{13} = A_3 F_{31}$.
  no-reciprocity:
    steps: {F31: F13}
    says: That is the view factor from the floor to the window.

text: |
  A floor (surface 1) runs <<a>> along a wall and <<b>> out from it. Along that whole length, the
  wall consists of a lower strip (surface 2), <<h2>> high, and above it a window (surface 3),
  <<h3>> high. A chart gives the view factor from the floor as <<F12>> to the lower strip, and as
  <<F1w>> to the strip and window together.

parts:
  - type: numerical
    ask: Find the view factor from the window to the floor.
    answer: F31
    marks: 3
    bounds: [0, 0.5]

solution: |
  View factors to the parts of a surface add up, so $F_{13} = <<F1w>> - <<F12>> = <<F13>>$. By
  reciprocity $F_{31} = F_{13} A_1/A_3 = <<F31>>$.

examples:
  - given: {b: 4 m, h3: 2 m, F12: 0.1, F1w: 0.18}
    expect: {F31: 0.16}
    note: The difference is 0.08, and the floor has twice the area of the window.
