id: block-mean-coefficient-formula
title: Mean coefficient of a cube with unlike faces
topic: convection
bloom: 3
difficulty: easy
source: [IES 1996]

text: |
  An isothermal cube hangs in a bath with two of its faces horizontal. The convection coefficient is $h_1$
  on its top, $h_2$ on its bottom and $h_3$ on each upright face.

parts:
  - type: formula
    ask: Write the mean coefficient of the whole cube.
    answer: (h1 + h2 + 4 * h3) / 6
    symbols: [h1, h2, h3]
    wrong: [(h1 + h2 + h3) / 3, h1 + h2 + 4 * h3, (h1 + h2 + 2 * h3) / 4, 6 / (1 / h1 + 1 / h2 + 4 / h3)]
    marks: 2

solution: |
  The six equal faces lose heat in parallel, under one temperature difference. The mean is therefore
  weighted by area: $(h_1 + h_2 + 4h_3)/6$.
