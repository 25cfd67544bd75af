id: surface-resistance-formula
title: Net radiation from radiosity
topic: radiation
bloom: 2
difficulty: medium
source: IES 2000

text: |
  An opaque, diffuse grey surface has area $A$, emissivity $\varepsilon$ (typed as epsilon) and radiosity
  $J$. A black body at its temperature would have emissive power $E$.

parts:
  - type: formula
    ask: Write the net rate at which the surface loses heat by radiation.
    marks: 2
    answer: epsilon * A * (E - J) / (1 - epsilon)
    symbols: [epsilon, A, E, J]
    wrong:
      - A * (E - J) / (1 - epsilon)
      - (1 - epsilon) * A * (E - J) / epsilon
      - epsilon * A * (E - J)
      - epsilon * A * (E - J) / (1 + epsilon)

solution: |
  The net loss is $A(J - G)$, where $J = \varepsilon E + (1 - \varepsilon)G$. Eliminating $G$
  gives $Q = \varepsilon A (E - J)/(1 - \varepsilon)$.
