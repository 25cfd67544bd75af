id: two-layer-pipe-heat-rate
title: Heat rate through a two-layer pipe
topic: steady-conduction
bloom: 3
difficulty: medium
source: [IES 1995]

text: |
  A pipe has conductivity $k_1$ from radius $r_1$ to $r_2$, and a coating of conductivity $k_2$ from $r_2$
  to $r_3$. The bore surface is at $T_1$ and the outside of the coating at $T_3$.

parts:
  - type: formula
    ask: Write the steady outward heat rate per unit length.
    answer: 2 * pi * (T1 - T3) / (ln(r2 / r1) / k1 + ln(r3 / r2) / k2)
    symbols: [T1, T3, r1, r2, r3, k1, k2]
    wrong:
      - 2 * pi * (T1 - T3) / (k1 * ln(r2 / r1) + k2 * ln(r3 / r2))
      - 2 * pi * (T1 - T3) / (ln(r2 / r1) / k1 + ln(r3 / r1) / k2)
      - 2 * pi * (T1 - T3) * (k1 / ln(r2 / r1) + k2 / ln(r3 / r2))
      - 4 * pi * (T1 - T3) / (ln(r2 / r1) / k1 + ln(r3 / r2) / k2)
    marks: 2

solution: |
  Unit length of each layer has the resistance $\ln(r_o/r_i)/(2\pi k)$, and the layers are in series:
  $$q' = \frac{2\pi (T_1 - T_3)}{\ln(r_2/r_1)/k_1 + \ln(r_3/r_2)/k_2}$$
