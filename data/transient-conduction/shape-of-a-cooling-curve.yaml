id: shape-of-a-cooling-curve
title: The shape of a lumped cooling curve
topic: transient-conduction
bloom: 2
difficulty: easy
source: IES 2004

parts:
  - type: mcq
    ask: A lumped body cools in a fluid with a constant coefficient. How does its excess over the fluid temperature behave?
    right:
      - It decays exponentially towards zero
      - Its logarithm falls linearly with time
      - It falls by equal factors in equal times
    wrong:
      - It falls by equal amounts in equal times
      - It follows a parabola down to zero
      - It varies inversely with the time elapsed
      - It reaches zero after one time constant
      - It falls slowly at first and then faster
      - Its square falls linearly with time

solution: |
  The rate of fall is proportional to the excess, so $\theta = \theta_i e^{-t/\tau}$. The curve is
  steepest at the start and nears the time axis without reaching it. Its logarithm is a straight
  line, and each time constant multiplies it by 0.368.
