id: generating-rod-formulation
title: Setting up the problem of a water-cooled hollow conductor
topic: steady-conduction
bloom: 3
difficulty: medium
source: University examination

text: |
  A long round rod of radius $R$ and constant conductivity $k$ is heated uniformly by its current, at
  $\dot q$ per unit volume. Its outside is perfectly insulated. Water at $T_\infty$ flows through a
  coaxial bore of radius $a$, and cools it with a coefficient $h$.

parts:
  - type: descriptive
    ask: Write the differential equation and both boundary conditions for its steady temperature. Do not solve them.
    marks: 4
    scheme:
      - {marks: 2, for: The radial equation with its source term}
      - {marks: 1, for: Zero gradient at the insulated surface}
      - {marks: 1, for: 'Conduction equal to convection at the bore, with the right sign'}

solution: |
  For $a < r < R$,
  $$\frac{1}{r}\frac{d}{dr}\left(r\frac{dT}{dr}\right) + \frac{\dot q}{k} = 0$$
  No heat crosses the insulation, so $dT/dr = 0$ at $r = R$. At $r = a$ heat flows inwards, against the
  direction of $r$, and the water carries it away: $k\,dT/dr = h(T - T_\infty)$.
