id: resistance-and-film-concepts
title: Thermal resistance, film coefficient and the convective boundary
topic: modes
bloom: 2
difficulty: easy
source: University examination

parts:
  - type: descriptive
    ask: What is meant by a thermal resistance? Give it for a plane wall, with its unit.
    marks: 2
    scheme:
      - {marks: 1, for: 'Temperature difference over heat rate, by analogy with a circuit'}
      - {marks: 1, for: '$L/(kA)$, in K/W'}
  - type: descriptive
    ask: Define the film coefficient of convection, and name two things that affect it.
    marks: 2
    scheme:
      - {marks: 1, for: Flux per unit difference between surface and fluid}
      - {marks: 1, for: 'Any two of speed, fluid properties, geometry and flow regime'}
  - type: descriptive
    ask: State the third kind of boundary condition in words, and write it for the face $x = L$ of a wall that fills $0 < x < L$.
    marks: 2
    scheme:
      - {marks: 1, for: Conduction to the surface equals convection from it}
      - {marks: 1, for: The equation with the right signs}

solution: |
  A thermal resistance is $R = \Delta T/Q$, with temperature difference in the role of voltage and heat
  rate in that of current. A plane wall has $R = L/(kA)$, in K/W.

  The film coefficient is $h = q/(T_s - T_\infty)$, in W/(m²·K). It depends on the speed and regime of
  the flow, the fluid's properties and the geometry.

  The third kind of condition fixes neither temperature nor flux but ties them together, by equating
  conduction and convection at the surface: $-k\,\partial T/\partial x = h(T - T_\infty)$ at $x = L$.
