id: spherical-shell-resistance
title: Resistance and mean radius of a spherical shell
topic: steady-conduction
bloom: 3
difficulty: medium
source: [IES 2007, IES 2004]

text: |
  Heat flows steadily through a spherical shell of inner radius $r_1$, outer radius $r_2$ and constant
  conductivity $k$.

parts:
  - type: formula
    ask: Write its thermal resistance.
    answer: (r2 - r1) / (4 * pi * k * r1 * r2)
    symbols: [r1, r2, k]
    wrong:
      - 4 * pi * k * r1 * r2 / (r2 - r1)
      - (r2 - r1) / (2 * pi * k * r1 * r2)
      - (r2 - r1) / (pi * k * (r1 + r2)**2)
      - ln(r2 / r1) / (4 * pi * k * r1)
    marks: 2
  - type: formula
    ask: A flat wall of the same material and thickness, with area $4\pi r_m^2$, has the same resistance. Write $r_m$.
    answer: sqrt(r1 * r2)
    symbols: [r1, r2]
    wrong: [(r1 + r2) / 2, (r2 - r1) / ln(r2 / r1), 2 * r1 * r2 / (r1 + r2)]
  - type: descriptive
    ask: Derive the resistance from Fourier's law.
    marks: 3
    scheme:
      - {marks: 1, for: 'Fourier''s law on the area $4\pi r^2$, with a constant heat rate'}
      - {marks: 1, for: Integration between the radii}
      - {marks: 1, for: 'Resistance read off as $\Delta T/Q$'}

solution: |
  The same $Q = -4\pi r^2 k\,dT/dr$ crosses every radius. Integrating from $r_1$ to $r_2$ gives
  $\Delta T = Q\,(1/r_1 - 1/r_2)/(4\pi k)$, so $R = (r_2 - r_1)/(4\pi k r_1 r_2)$. Comparing this with
  $(r_2 - r_1)/(4\pi k r_m^2)$ gives $r_m = \sqrt{r_1 r_2}$, the geometric mean.
