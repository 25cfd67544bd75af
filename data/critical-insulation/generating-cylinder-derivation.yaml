id: generating-cylinder-derivation
title: Deriving the temperature in a generating cylinder
topic: critical-insulation
bloom: 3
difficulty: medium
source: Original

parts:
  - type: descriptive
    ask: >-
      A long solid cylinder of radius $R$ and constant conductivity $k$ generates $\dot q$ per unit
      volume and is cooled by a fluid at $T_\infty$ with a coefficient $h$. Derive its steady
      temperature distribution and its highest temperature.
    marks: 5
    scheme:
      - {marks: 1, for: The radial conduction equation with generation}
      - {marks: 1, for: Symmetry on the axis and convection at the surface}
      - {marks: 2, for: Integrating twice and finding both constants}
      - {marks: 1, for: The temperature on the axis}

solution: |
  Start from $\frac{1}{r}\frac{d}{dr}\left(r\frac{dT}{dr}\right) = -\dot q/k$. With no slope on the
  axis, $dT/dr = -\dot q r/(2k)$. At the surface $\dot q R/2 = h(T_s - T_\infty)$, so
  $$T = T_\infty + \frac{\dot q R}{2h} + \frac{\dot q (R^2 - r^2)}{4k}$$
  The highest value, on the axis, is $T_\infty + \dot q R/(2h) + \dot q R^2/(4k)$.
