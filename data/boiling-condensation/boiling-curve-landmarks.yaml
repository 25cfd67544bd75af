id: boiling-curve-landmarks
title: Reading the pool boiling curve
topic: boiling-condensation
bloom: 2
difficulty: medium
source: [IES 1994, IES 1993]

params:
  case:
    rows:
      - {name: 'At which point do the first bubbles form, so that the curve steepens?', right: Point P, w1: Point Q, w2: Point R, w3: Point S}
      - {name: 'Which point marks the critical heat flux?', right: Point Q, w1: Point P, w2: Point R, w3: Point S}
      - {name: 'Which is the Leidenfrost point?', right: Point R, w1: Point P, w2: Point Q, w3: Point S}
      - {name: 'Which stretch does an electrically heated wire skip whether its power is being raised or lowered?', right: Q to R, w1: O to P, w2: P to Q, w3: R to S}
      - {name: 'On which stretch does radiation carry the largest share of the heat?', right: R to S, w1: O to P, w2: P to Q, w3: Q to R}
      - {name: 'On which stretch is the heat removed by free convection of the liquid, without bubbles?', right: O to P, w1: R to S, w2: P to Q, w3: Q to R}

text: The sketch shows the pool boiling curve of saturated water.

figure: ../figures/boiling-curve.svg

parts:
  - type: mcq
    ask: <<case>>
    right: [<<case_right>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>]

solution: |
  O to P is free convection. Nucleate boiling starts at P and ends at the critical flux, Q. From Q to R the flux
  falls as the surface gets hotter, which is unstable when the power is what is controlled. R is the Leidenfrost
  point, and beyond it lies film boiling, where radiation grows in importance.
