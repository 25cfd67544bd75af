id: explain-pool-boiling-curve
title: Drawing and explaining the pool boiling curve
topic: boiling-condensation
bloom: 2
difficulty: medium
source: [IES 1993]

parts:
  - type: descriptive
    ask: >-
      Draw the curve of heat flux against excess temperature for saturated water in a pool. Name its regimes and say
      how heat is carried in each. Show the path of an electrically heated wire as its power is steadily raised.
    marks: 8
    scheme:
      - {marks: 2, for: 'The curve with labelled axes, its peak and its minimum'}
      - {marks: 4, for: 'Free convection, nucleate, transition and film boiling, each with its mechanism'}
      - {marks: 2, for: 'The jump at constant flux from the peak to the film branch, and the risk of burnout'}

solution: |
  At 1 atm, free convection carries the heat up to about 5 K of excess. From there to about 30 K, bubbles stir the
  liquid and the flux climbs to a peak of just over 1 MW/m². In transition boiling, patches of vapour spread and the
  flux falls, to a minimum near 120 K. Beyond it, conduction and radiation cross a stable film. A wire's flux is
  imposed, so from the peak it jumps across to the film branch, at over 1000 °C, and may melt.
