id: blind-hole-view-factor-formula
title: View factor from a blind hole to its mouth
topic: radiation
bloom: 3
difficulty: medium
source: IES 2004

text: |
  A flat-bottomed cylindrical hole has diameter $d$ and depth $h$. Treat its bottom and its curved
  wall together as one surface.

parts:
  - type: formula
    ask: Write the view factor from that surface to the mouth of the hole.
    marks: 2
    answer: d / (d + 4 * h)
    symbols: [d, h]
    wrong:
      - 2 * d / (d + 4 * h)
      - 4 * h / (d + 4 * h)
      - d / (d + 2 * h)
      - d / (4 * h)

solution: |
  The flat mouth, of area $\pi d^2/4$, sees only the inside, of area $\pi d^2/4 + \pi d h$. By
  reciprocity the view factor back is the ratio of these areas, $d/(d + 4h)$.
