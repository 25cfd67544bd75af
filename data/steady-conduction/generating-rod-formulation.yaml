id: generating-rod-formulation
title: Setting up the problem of a current-carrying conductor
topic: steady-conduction
bloom: 3
difficulty: medium
source: University examination

text: |
  A long round busbar of radius $R$ and constant conductivity $k$ is heated uniformly by its current, at
  $\dot q$ per unit volume. Air at $T_\infty$ cools it with a coefficient $h$.

parts:
  - type: descriptive
    ask: Write the differential equation and both boundary conditions for its steady temperature. Do not solve them.
    marks: 4
    scheme:
      - {marks: 2, for: The radial equation with its source term}
      - {marks: 1, for: Zero gradient (or a finite temperature) on the axis}
      - {marks: 1, for: Conduction equal to convection at the surface}

solution: |
  For $0 < r < R$,
  $$\frac{1}{r}\frac{d}{dr}\left(r\frac{dT}{dr}\right) + \frac{\dot q}{k} = 0$$
  By symmetry $dT/dr = 0$ at $r = 0$. At $r = R$ the heat conducted to the surface is convected away:
  $-k\,dT/dr = h(T - T_\infty)$.
