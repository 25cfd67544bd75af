id: equal-masses-cooling-order
title: Cooling of equal masses of different shapes
topic: convection
bloom: 2
difficulty: easy
source: [IES 2008]

params:
  case:
    rows:
      - {name: fastest to slowest, right: 'Sheet, cube, ball', w1: 'Ball, cube, sheet', w2: 'Cube, sheet, ball', w3: 'Sheet, ball, cube', w4: 'Cube, ball, sheet', w5: 'Ball, sheet, cube'}
      - {name: slowest to fastest, right: 'Ball, cube, sheet', w1: 'Sheet, cube, ball', w2: 'Cube, sheet, ball', w3: 'Sheet, ball, cube', w4: 'Cube, ball, sheet', w5: 'Ball, sheet, cube'}

parts:
  - type: mcq
    ask: >-
      Three equal lumps of copper are formed into a solid ball, a solid cube and a thin sheet. They leave
      an oven together and cool with the same surface coefficient. Which list runs from <<case>> cooling?
    right: [<<case_right>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>, <<case_w4>>, <<case_w5>>]

solution: |
  The heat capacities are equal, so the rate of cooling follows the surface area. For a given volume a
  ball has the least area, a cube 24% more, and a thin sheet far more. The sheet cools fastest and the
  ball slowest.
