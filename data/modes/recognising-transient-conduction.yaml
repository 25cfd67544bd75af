id: recognising-transient-conduction
title: Recognising transient conduction
topic: modes
bloom: 2
difficulty: easy
source: University examination

parts:
  - type: mcq
    ask: Which observation, by itself, shows that conduction in a solid is transient?
    right:
      - The temperature at a fixed point keeps falling
      - The energy stored in the solid is rising
      - The heat flux at a point changes with time
    wrong:
      - The temperature changes from point to point
      - The heat flux through the solid is very small
      - The temperature profile is not a straight line
      - Heat is being generated inside the solid
      - Heat flows in two directions at once
      - The faces are at nearly one temperature

solution: |
  Transient means changing with time, as when a local temperature, a local flux or the stored energy
  changes. A steady field may vary from point to point, be curved, be two-dimensional or contain
  sources, and its flux and temperature differences may be of any size.
