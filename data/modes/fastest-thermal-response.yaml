id: fastest-thermal-response
title: What makes a block respond quickly to heating
topic: modes
bloom: 2
difficulty: medium
source: [IES 2006]

parts:
  - type: mcq
    ask: >-
      One face of a solid block is suddenly made hot and kept so, and its other faces are insulated.
      Which change, made alone, lets the far face get halfway to its final temperature sooner?
    right:
      - Raising the conductivity
      - Lowering the density
      - Lowering the specific heat
      - Making the block thinner
    wrong:
      - Lowering the conductivity
      - Raising the density
      - Raising the specific heat
      - Making the block thicker
      - Enlarging the heated face
      - Making the hot face hotter

solution: |
  The time is proportional to $L^2/\alpha$, where $\alpha = k/(\rho c)$ rises in direct proportion to
  the conductivity and falls with the density and specific heat. Neither the area of the face nor the
  size of the temperature step enters, since a larger step raises the halfway mark in proportion.
