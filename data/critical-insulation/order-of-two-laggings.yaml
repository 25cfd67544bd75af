id: order-of-two-laggings
title: Which of two laggings goes next to the pipe
topic: critical-insulation
bloom: 4
difficulty: medium
source: [IES 1992, IES 1994, IES 1997]

params:
  pipe: {choose: [steam main, chilled-water main, hot-oil line]}
  aim:
    rows:
      - {name: least, inner: lower, outer: higher}
      - {name: greatest, inner: higher, outer: lower}

parts:
  - type: mcq
    ask: >-
      A <<pipe>> gets two equally thick layers of lagging with different, constant conductivities.
      Which order gives the <<aim>> heat flow?
    right:
      - The layer of <<aim_inner>> conductivity goes inside
      - The layer of <<aim_outer>> conductivity goes outside
    wrong:
      - The layer of <<aim_outer>> conductivity goes inside
      - Both orders give the same heat flow
      - It depends on the temperature of the fluid inside
      - It depends on the coefficient at the outer surface
      - It depends on the densities of the layers

solution: |
  A layer's resistance is $\ln(r_o/r_i)/(2\pi k L)$, and for equal thicknesses the logarithm is
  larger for the inner layer. The total is therefore largest, and the heat flow least, with the
  lower conductivity inside; the other order gives the greatest flow. The outer radius is the same
  either way, so the film, the temperatures and the densities do not affect the choice.
