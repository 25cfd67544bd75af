id: plate-boundary-layer-statements
title: Boundary layers on a flat plate
topic: convection
bloom: 2
difficulty: medium
source: [IES 2000, IES 1999]

parts:
  - type: statements
    ask: A fluid is forced along an isothermal flat plate. Which of these statements are true?
    right:
      - The laminar velocity layer thickens as the square root of the distance from the leading edge.
      - In an oil, the laminar thermal layer is thinner than the velocity layer.
      - The local coefficient rises where the layer turns turbulent.
      - The mean coefficient of a wholly laminar plate is twice the local value at its trailing edge.
    wrong:
      - A faster stream moves the point of transition further from the leading edge.
      - Doubling the speed of a laminar stream doubles the mean coefficient.
      - The local Nusselt number of a laminar layer falls with distance along the plate.
      - The temperature gradient in the fluid is zero at the surface of the plate.

solution: |
  In a laminar layer $\delta \propto x^{1/2}$ and $\delta_t/\delta \approx Pr^{-1/3}$, which is small for an
  oil. $Nu_x \propto Re_x^{1/2}$ grows with $x$, while $h_x \propto (V/x)^{1/2}$ has a mean of twice its last
  value. Transition comes at a fixed $Re_x$, so sooner in a faster stream, and raises $h$. The temperature
  gradient is steepest at the surface.
