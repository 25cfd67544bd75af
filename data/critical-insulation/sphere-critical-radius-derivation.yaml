id: sphere-critical-radius-derivation
title: Deriving the critical radius of a sphere
topic: critical-insulation
bloom: 3
difficulty: medium
source: IES 2008

text: |
  A sphere of radius $r_1$, held at a fixed temperature, is covered to a radius $r$ with a material
  of conductivity $k$. The outer surface has a constant film coefficient $h$.

parts:
  - type: descriptive
    ask: Derive the condition for the greatest steady heat loss, and show that it is a maximum.
    marks: 5
    scheme:
      - {marks: 2, for: The resistances of the shell and the film in series}
      - {marks: 2, for: Differentiating with respect to the outer radius and equating to zero}
      - {marks: 1, for: Showing that the resistance is least there}
  - type: formula
    ask: Write the critical radius.
    answer: 2 * k / h
    symbols: [k, h]
    wrong: [k / h, k / (2 * h), 2 * h / k, 4 * k / h]

solution: |
  The total resistance is
  $$R = \frac{1}{4\pi k}\left(\frac{1}{r_1} - \frac{1}{r}\right) + \frac{1}{4\pi r^2 h}$$
  so $dR/dr = (r/k - 2/h)/(4\pi r^3)$. This is negative below $r = 2k/h$ and positive above it. The
  resistance is therefore least, and the loss greatest, at $r_c = 2k/h$, provided that $r_1 < r_c$.
