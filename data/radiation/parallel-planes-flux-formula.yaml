id: parallel-planes-flux-formula
title: Writing the flux between grey planes
topic: radiation
bloom: 2
difficulty: medium
source: [IES 1993, IES 2007, University examination]

text: |
  Two infinite parallel planes are opaque, diffuse and grey, with emissivities $e_1$ and $e_2$.
  Black planes at the same two temperatures would exchange a net flux $q$.

parts:
  - type: formula
    ask: Write the net flux between the grey planes.
    marks: 2
    answer: q / (1 / e1 + 1 / e2 - 1)
    symbols: [q, e1, e2]
    wrong:
      - q * e1 * e2
      - q / (1 / e1 + 1 / e2)
      - q / (1 / e1 + 1 / e2 + 1)
      - q * (1 / e1 + 1 / e2 - 1)

solution: |
  For unit area the resistances are $(1 - e_1)/e_1$, 1 and $(1 - e_2)/e_2$. They add up to
  $1/e_1 + 1/e_2 - 1$, against 1 for black planes.
