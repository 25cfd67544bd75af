id: interface-at-mean-temperature
title: Condition for an interface at the mean temperature
topic: steady-conduction
bloom: 3
difficulty: medium
source: [GATE 2006]

text: |
  Layer 1 of a flat wall has thickness $a$, and layer 2 has thickness $b$ and conductivity $k$. In steady
  conduction their interface is found to be exactly halfway in temperature between the two outer faces.

parts:
  - type: formula
    ask: Write the conductivity of layer 1.
    answer: k * a / b
    symbols: [k, a, b]
    wrong: [k * b / a, k * a / (a + b), k * (a / b)**2, k * (a + b) / (2 * b)]
    marks: 2

solution: |
  Equal drops under the same flux mean equal resistances: $a/k_1 = b/k$. So $k_1 = ka/b$.
