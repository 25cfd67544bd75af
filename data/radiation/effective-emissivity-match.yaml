id: effective-emissivity-match
title: Effective emissivity of common arrangements
topic: radiation
bloom: 2
difficulty: medium
source: [IES 1993, IES 1995, IES 2004, IES 2007]

parts:
  - type: match
    ask: >-
      Grey surfaces exchange $Q = \varepsilon_{eff} A_1 F_{12} \sigma (T_1^4 - T_2^4)$. Match each
      arrangement with its $\varepsilon_{eff}$.
    marks: 2
    headings: [Arrangement, Effective emissivity]
    pairs:
      - [Infinite parallel planes, 1 / (1/ε₁ + 1/ε₂ − 1)]
      - [Small body 1 in a very large enclosure, ε₁]
      - [Two small bodies far apart, ε₁ε₂]
      - ['Long concentric cylinders, 1 inside', 1 / (1/ε₁ + (r₁/r₂)(1/ε₂ − 1))]
      - ['Concentric spheres, 1 inside', 1 / (1/ε₁ + (r₁/r₂)²(1/ε₂ − 1))]
      - ['Infinite parallel planes with one black shield between, taking F₁₂ as 1', 1 / (1/ε₁ + 1/ε₂)]

solution: |
  For an enclosed convex surface,
  $1/\varepsilon_{eff} = 1/\varepsilon_1 + (A_1/A_2)(1/\varepsilon_2 - 1)$. The area ratio is 1
  for planes, $r_1/r_2$ for cylinders, its square for spheres and 0 for a small body. A black
  shield adds 1 to the resistance of the planes. Between small distant bodies no reflection
  returns, which leaves $\varepsilon_1 \varepsilon_2$.
