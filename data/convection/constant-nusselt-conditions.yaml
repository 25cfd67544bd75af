id: constant-nusselt-conditions
title: When a tube has a fixed Nusselt number
topic: convection
bloom: 1
difficulty: easy
source: [IES 2007, IES 2004]

params:
  case:
    rows:
      - {name: $48/11$, right: heat flux, other: temperature}
      - {name: $4.36$, right: heat flux, other: temperature}
      - {name: $3.66$, right: temperature, other: heat flux}

parts:
  - type: mcq
    ask: A designer takes the Nusselt number of a round tube as <<case>>. For which flow and wall condition is that right?
    right: ['Developed laminar flow, uniform wall <<case_right>>']
    wrong:
      - Developed laminar flow, uniform wall <<case_other>>
      - Developed turbulent flow, uniform wall heat flux
      - Developed turbulent flow, uniform wall temperature
      - Laminar entry flow, uniform wall heat flux
      - Laminar entry flow, uniform wall temperature

solution: |
  The Nusselt number is a constant in fully developed laminar flow: $48/11 = 4.36$ under a uniform flux
  and 3.66 under a uniform wall temperature. It is higher in the entry region, and in turbulent flow it
  depends on $Re$ and $Pr$.
