id: heat-equation-derivation
title: Deriving the heat equation in Cartesian coordinates
topic: steady-conduction
bloom: 3
difficulty: medium
source: Original

parts:
  - type: descriptive
    ask: >-
      From an energy balance on a small box in an isotropic solid with constant properties and internal
      generation, derive the three-dimensional heat equation.
    marks: 6
    scheme:
      - {marks: 1, for: Sketch of the element and statement of the balance}
      - {marks: 2, for: Net conduction in each direction from Fourier's law}
      - {marks: 2, for: Generation and storage terms}
      - {marks: 1, for: Final equation with the diffusivity defined}
  - type: descriptive
    ask: Reduce it to the equations of Poisson and of Laplace, stating what each assumes.
    marks: 2
    scheme:
      - {marks: 1, for: Poisson's equation for a steady state}
      - {marks: 1, for: Laplace's equation for a steady state with no generation}

solution: |
  Heat enters a box of volume $dV = dx\,dy\,dz$ along $x$ at $Q_x = -k\,dy\,dz\,\partial T/\partial x$ and
  leaves at $Q_x + (\partial Q_x/\partial x)\,dx$, a net gain of $k\,(\partial^2 T/\partial x^2)\,dV$, and
  likewise along $y$ and $z$. These gains and the generation $\dot q\,dV$ equal the storage
  $\rho c\,(\partial T/\partial t)\,dV$. Dividing by $k\,dV$, with $\alpha = k/(\rho c)$,
  $$\nabla^2 T + \frac{\dot q}{k} = \frac{1}{\alpha}\frac{\partial T}{\partial t}$$
  A steady state gives Poisson's equation, $\nabla^2 T + \dot q/k = 0$. With no generation either, it is
  Laplace's, $\nabla^2 T = 0$.
