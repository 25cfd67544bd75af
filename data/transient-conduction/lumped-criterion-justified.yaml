id: lumped-criterion-justified
title: Justifying the test for a lumped model
topic: transient-conduction
bloom: 2
difficulty: medium
source: University examination

parts:
  - type: descriptive
    ask: >-
      What does a lumped model assume? Use a heat balance at the face of a slab to show which
      dimensionless group decides whether it holds, and give the usual limit.
    marks: 4
    scheme:
      - {marks: 1, for: The temperature is taken to depend on time alone}
      - {marks: 2, for: 'Conduction equated with convection, leading to the Biot number'}
      - {marks: 1, for: 'The limit of 0.1, with the length taken as $V/A$'}

solution: |
  The model gives the whole body one temperature at each instant. At the face of a slab,
  $k\,\Delta T_{solid}/L \approx h\,\Delta T_{film}$, so
  $\Delta T_{solid}/\Delta T_{film} \approx hL/k = Bi$. The differences inside may be neglected when this
  is small: the usual limit is $Bi < 0.1$, with $L = V/A$.
