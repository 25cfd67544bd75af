id: wall-coefficient-statements
title: The overall coefficient of a wall
topic: steady-conduction
bloom: 4
difficulty: medium
source: [IES 2000]

parts:
  - type: statements
    ask: A flat wall separates two fluids. Which statements about its overall coefficient $U$ are correct?
    right:
      - It is smaller than either film coefficient.
      - Halving the largest resistance raises it more than halving a smaller one does.
      - It falls when scale forms on one face.
      - It is the same whichever fluid is the hotter, if the separate resistances are unchanged.
    wrong:
      - It doubles when the larger film coefficient is doubled.
      - It is proportional to the area of the wall.
      - It is expressed in the same unit as conductivity.
      - It rises when the wall is rebuilt equally thick in a poorer conductor.
    marks: 2

solution: |
  $1/U = 1/h_1 + \sum L/k + 1/h_2$, so $U$ is in W/(m²·K) and depends on neither the area nor the direction
  of flow. The sum exceeds each term, so $U$ is below both film coefficients. Scale or a poorer conductor
  adds to the sum. Halving the largest term helps most, and halving any one term cannot double $U$.
