id: overall-coefficient-statements
title: Resistances and the overall coefficient
topic: heat-exchangers
bloom: 2
difficulty: medium
source: [IES 1993, IES 1996]

parts:
  - type: statements
    ask: Consider these statements about heat passing from one fluid to another through a wall.
    marks: 2
    right:
      - For a clean plane wall, $U$ is below the smaller of the two film coefficients.
      - For a tube, $UA$ is the same whether it is based on the inner or the outer area.
      - In a lagged steam main, the steam film and the steel offer very little of the total resistance.
      - The largest of the resistances in series has the largest temperature drop.
    wrong:
      - A layer of scale on a plane wall raises $U$.
      - The fouling resistance of a surface is measured in W/(m²·K).
      - In a gas-to-water exchanger, the tube wall is usually nearer to the gas temperature than to the water temperature.
      - Slower cooling water usually leaves less sediment in the tubes.

solution: |
  Resistances in series add, so $U$ is below either film coefficient, scale lowers it, and the
  largest resistance takes the largest drop. $UA$ is the reciprocal of the total resistance,
  whichever area is named. In a lagged main the insulation and the air film dominate. A wall stays
  near the fluid with the higher coefficient. Fouling resistance is in m²·K/W, and sediment
  settles more at low speed.
