id: transient-conduction-definitions
title: Explaining the ideas of transient conduction
topic: transient-conduction
bloom: 1
difficulty: easy
source: University examination

parts:
  - type: descriptive
    ask: >-
      Explain in a sentence or two each, with a formula where there is one: the Biot number, the
      Fourier number, a lumped body, its time constant, and a semi-infinite solid.
    marks: 5
    scheme:
      - {marks: 1, for: The Biot number as a ratio of resistances}
      - {marks: 1, for: The Fourier number as a dimensionless time}
      - {marks: 1, for: A lumped body and when it may be assumed}
      - {marks: 1, for: The time constant and its meaning}
      - {marks: 1, for: A semi-infinite solid}

solution: |
  $Bi = hL_c/k$ sets the conduction resistance of a solid against its surface resistance.
  $Fo = \alpha t/L_c^2$ sets the elapsed time against the time for heat to diffuse across it. A lumped
  body has one temperature at each instant, which is fair for $Bi < 0.1$. In one time constant,
  $\rho c V/(hA)$, its excess temperature falls to 36.8% of the starting value. A semi-infinite solid
  has one face and is so deep that its far parts stay at the starting temperature.
