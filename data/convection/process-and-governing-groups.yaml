id: process-and-governing-groups
title: Processes and the groups that govern them
topic: convection
bloom: 1
difficulty: easy
source: [IES 2007, IES 2006, IES 2004, IES 2003, IES 2002, IES 1993]

parts:
  - type: match
    ask: Match each process with the groups that govern it.
    headings: [Process, Groups]
    pairs:
      - [Purely forced convection of air, Reynolds and Prandtl]
      - [Purely free convection of air, Grashof and Prandtl]
      - [Mixed free and forced convection, 'Reynolds, Grashof and Prandtl']
      - [Transient conduction in a quenched solid, Biot and Fourier]
      - [Mass transfer to a forced stream, Reynolds and Schmidt]
      - [Mass transfer driven by buoyancy alone, Grashof and Schmidt]

solution: |
  A forced flow brings in $Re$ and a buoyant one $Gr$; mixed convection has both. The fluid enters through
  $Pr$ for heat and $Sc$ for mass. A quenched solid depends on $Bi$ and $Fo$.
