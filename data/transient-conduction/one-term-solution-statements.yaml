id: one-term-solution-statements
title: What the series solution says
topic: transient-conduction
bloom: 2
difficulty: medium
source: IES 2005

parts:
  - type: statements
    ask: A large plate, uniformly hot at first, is cooled equally on both faces by a fluid. Which statements are correct?
    right:
      - One term of the series is adequate once the Fourier number passes about 0.2.
      - The temperature gradient at the mid-plane stays zero.
      - Late in the cooling, the excess temperature decays at the same relative rate at every depth.
      - The same solution serves a plate of half the thickness with one face insulated.
    wrong:
      - The first eigenvalue of the series grows steadily as the Fourier number increases.
      - The heat flux at the faces stays constant as the plate cools.
      - The Biot number is formed with the conductivity of the fluid.
      - The first eigenvalue is larger for a plate that starts at a higher temperature.

solution: |
  The eigenvalues depend only on $Bi = hL/k$, with the solid's $k$. Past $Fo = 0.2$ the first term
  dominates, so the profile keeps its shape and every excess, and the surface flux, decays as
  $e^{-\zeta_1^2 Fo}$. By symmetry the mid-plane acts as an insulated face.
