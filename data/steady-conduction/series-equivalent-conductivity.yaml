id: series-equivalent-conductivity
title: Equivalent conductivity of two equal layers
topic: steady-conduction
bloom: 3
difficulty: easy
source: [IES 1992, IES 1993, IES 1997, IES 2000, IES 2009, IES 2010]

text: |
  A laminate is two equally thick sheets, of conductivities $k_1$ and $k_2$, in perfect contact. Heat
  crosses first one and then the other.

parts:
  - type: formula
    ask: Write the conductivity of a single material that would have the same resistance at the same total thickness.
    answer: 2 * k1 * k2 / (k1 + k2)
    symbols: [k1, k2]
    wrong: [(k1 + k2) / 2, k1 * k2 / (k1 + k2), sqrt(k1 * k2), (k1 + k2) / (2 * k1 * k2)]
    marks: 2

solution: |
  The resistances add: $2L/k = L/k_1 + L/k_2$. So $k = 2k_1 k_2/(k_1 + k_2)$, the harmonic mean.
