id: sketch-exchanger-profiles
title: Sketching temperature profiles in exchangers
topic: heat-exchangers
bloom: 2
difficulty: easy
source: University examination

parts:
  - type: descriptive
    ask: >-
      Sketch how both fluid temperatures vary along (i) a parallel-flow exchanger, (ii) a
      counterflow exchanger, (iii) a condenser and (iv) an evaporator. Show the directions of flow
      and mark the end differences.
    marks: 6
    scheme:
      - {marks: 1, for: 'Parallel flow, with curves that converge and do not cross'}
      - {marks: 1, for: 'Counterflow, with both curves sloping the same way'}
      - {marks: 1, for: 'Condenser, with a level hot line and a rising coolant curve'}
      - {marks: 1, for: 'Evaporator, with a level cold line and a falling hot curve'}
      - {marks: 1, for: 'Directions of flow, opposed in counterflow'}
      - {marks: 1, for: The difference between the streams marked at both ends of each sketch}

solution: |
  In parallel flow the gap is widest at the inlet and decays along the length. In counterflow both
  profiles slope the same way, each inlet faces the other outlet, and the gap is more uniform. In
  a condenser the hot line is level and the coolant rises towards it ever more slowly. In an
  evaporator the cold line is level and the hot stream falls towards it. The end differences are
  the vertical gaps at the two ends: inlet to inlet and outlet to outlet in parallel flow, and each
  inlet to the other outlet in counterflow.
