id: hinged-plates-view-factor
title: View factor between two long hinged plates
topic: radiation
bloom: 3
difficulty: medium
source: GATE 2002

params:
  w1: {from: 30, to: 80, step: 5, unit: cm}
  w2: {from: 30, to: 80, step: 5, unit: cm}
  angle: {from: 20, to: 80, step: 5, unit: deg}

steps:
  w3: {expr: sqrt(w1**2 + w2**2 - 2 * w1 * w2 * cos(angle)), unit: cm}
  F12: (w1 + w2 - w3) / (2 * w1)

mistakes:
  view-of-the-opening:
    steps: {F12: (w1 + w3 - w2) / (2 * w1)}
    says: That is the share that escapes through the opening.
  right-angle:
    steps: {w3: sqrt(w1**2 + w2**2)}
    says: The plates are not at right angles; use the cosine rule for the opening.

text: |
  Two very long flat plates are hinged along one edge and stand open at <<angle>>. Plate 1 is
  <<w1>> wide and plate 2 is <<w2>> wide.

figure: ../figures/view-hinged-plates.svg

parts:
  - type: numerical
    ask: Find the view factor $F_{12}$.
    answer: F12
    marks: 3
    bounds: [0, 1]

solution: |
  Close the opening with a third surface, whose width by the cosine rule is $w_3 = <<w3>>$. For a
  long triangular duct, summation and reciprocity give
  $F_{12} = (w_1 + w_2 - w_3)/(2w_1) = <<F12>>$. For equal widths this reduces to
  $1 - \sin(\theta/2)$.

examples:
  - given: {w1: 1 m, w2: 1 m, angle: 20 deg}
    expect: {F12: 0.82635}
