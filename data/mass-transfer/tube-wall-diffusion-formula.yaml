id: tube-wall-diffusion-formula
title: Diffusion through the wall of a hose
topic: mass-transfer
bloom: 3
difficulty: medium
source: Original

text: |
  A dilute species diffuses steadily and radially, with diffusivity $D$, through the thick wall of a hose
  of length $L$. Its molar concentration in the wall is $C_1$ at the inner radius $r_1$ and $C_2$ at the
  outer radius $r_2$.

parts:
  - type: formula
    ask: Write the molar rate at which it passes outwards.
    answer: 2 * pi * L * D * (C1 - C2) / ln(r2 / r1)
    symbols: [D, L, C1, C2, r1, r2]
    wrong:
      - 2 * pi * L * D * (C1 - C2) * ln(r2 / r1)
      - 2 * pi * r1 * L * D * (C1 - C2) / (r2 - r1)
      - pi * L * D * (C1 - C2) / ln(r2 / r1)
    marks: 2

solution: |
  The rate $-2 \pi r L D\,dC/dr$ is the same at every radius. Integrating from $r_1$ to $r_2$ gives
  $2 \pi L D (C_1 - C_2)/\ln(r_2/r_1)$, just as for conduction through a pipe wall.
