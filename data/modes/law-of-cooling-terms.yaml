id: law-of-cooling-terms
title: Reading Newton's law of cooling
topic: modes
bloom: 2
difficulty: easy
source: University examination

parts:
  - type: msq
    ask: Which of these are true of the law $Q = hA(T_s - T_\infty)$ for a solid in a stream?
    right:
      - $A$ is the area that the fluid wets
      - $T_\infty$ is taken outside the boundary layer
      - $h$ can be given in W/(m²·K)
      - The temperatures may both be in °C
      - The surface resistance is $1/(hA)$
    wrong:
      - $A$ is the cross-section of the stream
      - $T_s$ is taken at the centre of the solid
      - $h$ is a property of the solid's material
      - It fails if the fluid is the hotter
      - $Q$ is the heat flow per unit area

solution: |
  $Q$ is the heat rate in watts from the wetted area $A$, driven by the difference between the surface
  and the undisturbed fluid. A difference is the same in °C and K. The coefficient belongs to the flow
  and is in W/(m²·K). A hotter fluid merely makes $Q$ negative.
  Written as $\Delta T/Q$, the resistance is $1/(hA)$.
