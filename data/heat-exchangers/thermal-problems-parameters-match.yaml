id: thermal-problems-parameters-match
title: The parameter that belongs to each problem
topic: heat-exchangers
bloom: 1
difficulty: easy
source: [IES 2000, IES 2007]

parts:
  - type: match
    ask: Match each problem with the quantity that is characteristic of it.
    headings: [Problem, Quantity]
    pairs:
      - [Rating a heat exchanger, UA divided by the smaller capacity rate]
      - [Temperature along a pin fin, Square root of hP/(kA)]
      - [Sudden heating of a semi-infinite solid, Depth divided by 2√(αt)]
      - [Choosing a curve on a Heisler chart, Reciprocal of the Biot number]
      - [Radiant exchange between two surfaces, View factor]
      - [Mixing in a turbulent boundary layer, Eddy diffusivity]
      - [Free convection from a hot wall, Grashof number]

solution: |
  Exchangers are rated by $NTU = UA/C_{min}$ and fins by $m = \sqrt{hP/kA}$. A semi-infinite solid
  depends on $x/(2\sqrt{\alpha t})$, and each curve of a Heisler chart is for one value of $1/Bi$.
  View factors describe radiant geometry, eddy diffusivity turbulent mixing, and the Grashof
  number buoyancy.
