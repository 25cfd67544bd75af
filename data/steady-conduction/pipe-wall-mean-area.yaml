id: pipe-wall-mean-area
title: Mean area of a pipe wall
topic: steady-conduction
bloom: 2
difficulty: medium
source: [IES 1999]

text: |
  A thick pipe has inner surface area $A_1$ and outer surface area $A_2$. Its steady radial heat flow is to
  be written like that of a flat wall, $Q = k A_m \Delta T/t$, where $t$ is the wall thickness.

parts:
  - type: formula
    ask: Write the area $A_m$ that makes this exact.
    answer: (A2 - A1) / ln(A2 / A1)
    symbols: [A1, A2]
    wrong: [(A1 + A2) / 2, sqrt(A1 * A2), (A1 + A2) / ln(A2 / A1), (A2 - A1) / (2 * ln(A2 / A1))]
    marks: 2

solution: |
  Equating $k A_m \Delta T/(r_2 - r_1)$ to $2\pi k L\,\Delta T/\ln(r_2/r_1)$, with $A = 2\pi r L$, gives
  $A_m = (A_2 - A_1)/\ln(A_2/A_1)$, the logarithmic mean.
