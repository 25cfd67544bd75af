id: dominant-mode-radiation
title: Where radiation carries most of the heat
topic: radiation
bloom: 2
difficulty: easy
source: IES 1993

parts:
  - type: mcq
    ask: In which case is most of the heat carried by radiation?
    right:
      - From a coal flame to the water walls of a boiler furnace
      - From a white-hot ingot to the walls of a forge
      - From a satellite's outer panels to space
    wrong:
      - From the tubes of a car radiator to the air blown through it
      - From condensing steam to the tubes of a surface condenser
      - From a kettle's element to the water boiling round it
      - From a soldering iron to the joint
      - From a processor to its heat sink
      - From hot oil to the wall of a cooler tube

solution: |
  Radiation grows as $T^4$, so it dominates from flames and glowing metal, and it is the only mode
  in space. A car radiator, an oil cooler, a condenser and a kettle work by convection, with or
  without a change of phase. Solids in contact pass heat by conduction.
