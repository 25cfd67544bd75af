id: developed-tube-flow-constants
title: What stops changing in fully developed tube flow
topic: convection
bloom: 2
difficulty: medium
source: University examination

parts:
  - type: msq
    ask: >-
      A liquid of constant properties is in fully developed laminar flow, in both velocity and
      temperature, along a horizontal tube heated by a uniform flux. Which of these stay the same along it?
    right:
      - The convection coefficient
      - The excess of the wall over the bulk temperature
      - The velocity on the axis
      - The shear stress at the wall
      - The profile of $(T_w - T)/(T_w - T_b)$
    wrong:
      - The bulk temperature of the liquid
      - The temperature of the wall
      - The temperature on the axis
      - The static pressure
      - The excess of the wall over the inlet temperature
    marks: 2

solution: |
  The velocity profile, and so the wall shear, no longer changes; nor does the shape
  $(T_w - T)/(T_w - T_b)$. That fixes $h$, and so $T_w - T_b = q/h$. Every temperature still climbs at
  one steady rate, and friction still lowers the pressure.
