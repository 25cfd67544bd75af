id: generating-wall-face-temperature
title: Face temperature of a generating wall
topic: critical-insulation
bloom: 3
difficulty: easy
source: IES 2001

text: |
  A large wall of thickness $2L$ and conductivity $k$ generates heat uniformly at $q$ per unit
  volume. A fluid at $T_f$ cools both faces with a coefficient $h$.

parts:
  - type: formula
    ask: Write the steady temperature of either face.
    answer: Tf + q * L / h
    symbols: [Tf, q, L, h, k]
    wrong: [Tf + 2 * q * L / h, Tf + q * L / (2 * h), Tf + q * L**2 / (2 * k), Tf + q * L**2 / k]
    marks: 2

solution: |
  Each face passes on the heat made in half of the wall, so $qL = h(T_s - T_f)$ and
  $T_s = T_f + qL/h$. The conductivity affects only the temperatures inside.
