id: covering-below-critical-radius
title: Adding a covering below the critical radius
topic: critical-insulation
bloom: 2
difficulty: easy
source: [IES 1993, IES 2005, IES 2010]

parts:
  - type: mcq
    ask: >-
      A thin tube is held at a fixed temperature above that of the room. Its covering is made
      thicker, but stays inside the critical radius. The outer coefficient is unchanged. What happens?
    right:
      - The heat loss per metre rises
      - The total thermal resistance falls
      - The resistance of the air film falls
      - The outer surface becomes cooler
    wrong:
      - The heat loss per metre falls
      - The total thermal resistance rises
      - The resistance of the air film rises
      - The outer surface becomes hotter
      - The critical radius becomes larger
      - The conduction resistance falls

solution: |
  A thicker covering has more conduction resistance, and less film resistance since its area is
  larger. Below $r_c = k/h$ the second change wins, so the total falls and the loss rises. More
  heat through more conduction resistance leaves the outer surface cooler. The critical radius
  does not depend on the thickness.
