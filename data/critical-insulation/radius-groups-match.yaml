id: radius-groups-match
title: Expressions built from a radius and a film coefficient
topic: critical-insulation
bloom: 1
difficulty: easy
source: IES 1995

parts:
  - type: match
    ask: >-
      A solid of radius r, conductivity k, density ρ and specific heat c lies in a fluid of
      conductivity λ, with a film coefficient h. Match each quantity with its expression.
    headings: [Quantity, Expression]
    pairs:
      - [Time constant of a lumped sphere, ρcr/(3h)]
      - [Time constant of a long lumped cylinder, ρcr/(2h)]
      - [Biot number based on the radius, hr/k]
      - [Nusselt number based on the radius, hr/λ]
      - ['Critical radius, if the solid is a cylindrical cover', k/h]
      - ['Critical radius, if the solid is a spherical cover', 2k/h]

solution: |
  The time constant is $\rho c (V/A)/h$, with $V/A = r/3$ for a sphere and $r/2$ for a long
  cylinder. Biot uses the conductivity of the solid, and Nusselt that of the fluid. The critical
  radius is $k/h$ for a cylinder and $2k/h$ for a sphere.
