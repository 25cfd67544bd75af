id: ranking-coefficients
title: Ranking processes by their coefficients
topic: boiling-condensation
bloom: 2
difficulty: easy
source: [IES 1997]

parts:
  - type: mcq
    ask: In which list does the typical heat transfer coefficient rise from first to last?
    right:
      - Free convection of air, forced convection of air, nucleate boiling of water
      - Conduction through a wide layer of still air, free convection of air, nucleate boiling of water
      - Forced convection of air, film condensation of steam, dropwise condensation of steam
    wrong:
      - Forced convection of air, free convection of air, nucleate boiling of water
      - Free convection of air, conduction through a wide layer of still air, nucleate boiling of water
      - Forced convection of air, dropwise condensation of steam, film condensation of steam
      - Free convection of air, nucleate boiling of water, forced convection of air
      - Film condensation of steam, forced convection of air, dropwise condensation of steam

solution: |
  In W/(m² K), conduction across a wide layer of still air gives under 1, free convection of air 2 to 25 and
  forced convection of air up to about 250. Nucleate boiling and film condensation of water give thousands,
  and dropwise condensation tens of thousands or more.
