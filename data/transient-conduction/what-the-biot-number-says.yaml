id: what-the-biot-number-says
title: What a very small or very large Biot number means
topic: transient-conduction
bloom: 2
difficulty: easy
source: [GATE 2002, IES 1992]

params:
  case:
    rows:
      - {name: '0.005', r1: Conduction in the solid offers little of the resistance, r2: Most of the temperature drop lies in the fluid film, r3: The centre and the surface are almost equally hot, w1: The fluid film offers little of the resistance, w2: Most of the temperature drop lies inside the solid, w3: The surface is almost at the fluid temperature}
      - {name: '200', w1: Conduction in the solid offers little of the resistance, w2: Most of the temperature drop lies in the fluid film, w3: The centre and the surface are almost equally hot, r1: The fluid film offers little of the resistance, r2: Most of the temperature drop lies inside the solid, r3: The surface is almost at the fluid temperature}

parts:
  - type: mcq
    ask: A hot solid is part of the way through cooling in a fluid, with a Biot number of <<case>>. What does this number tell you?
    right: [<<case_r1>>, <<case_r2>>, <<case_r3>>]
    wrong:
      - <<case_w1>>
      - <<case_w2>>
      - <<case_w3>>
      - The solid and the film offer about equal resistances
      - The solid and the fluid have equal heat capacities

solution: |
  The Biot number is the solid's conduction resistance over the film's resistance. When it is small
  the solid is nearly uniform and the drop lies in the film. When it is large the drop lies in the
  solid, whose surface is nearly at the fluid temperature. It says nothing of heat capacities.
