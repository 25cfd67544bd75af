id: quickening-a-sensor
title: Making a temperature sensor respond faster
topic: transient-conduction
bloom: 2
difficulty: easy
source: Original

parts:
  - type: msq
    ask: Which changes, each made alone, shorten the time constant of a lumped spherical sensor?
    right:
      - A smaller diameter
      - A higher film coefficient
      - A material of lower density
      - A material of lower specific heat
    wrong:
      - A larger diameter
      - A lower film coefficient
      - A material of higher density
      - A larger step in the fluid temperature
      - A material of higher specific heat

solution: |
  For a sphere $\tau = \rho c d/(6h)$. It falls with the density, the specific heat and the diameter,
  and as $h$ rises. The size of the temperature step does not enter.
