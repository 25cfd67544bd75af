id: overall-coefficient-formula
title: Overall coefficient of a layered wall
topic: steady-conduction
bloom: 2
difficulty: easy
source: [IES 2000]

text: |
  A flat wall has two layers in perfect contact, of thicknesses $L_1$ and $L_2$ and conductivities $k_1$ and
  $k_2$. The film coefficients on its two sides are $h_1$ and $h_2$.

parts:
  - type: formula
    ask: Write the overall heat transfer coefficient.
    answer: 1 / (1 / h1 + L1 / k1 + L2 / k2 + 1 / h2)
    symbols: [h1, h2, L1, L2, k1, k2]
    wrong:
      - 1 / h1 + L1 / k1 + L2 / k2 + 1 / h2
      - h1 + k1 / L1 + k2 / L2 + h2
      - 1 / (1 / h1 + k1 / L1 + k2 / L2 + 1 / h2)
      - 1 / (1 / h1 + (L1 + L2) / (k1 + k2) + 1 / h2)
    marks: 2

solution: |
  $U$ is the reciprocal of the total resistance of unit area. Each film adds $1/h$ and each layer $L/k$, so
  $U = 1/(1/h_1 + L_1/k_1 + L_2/k_2 + 1/h_2)$.
