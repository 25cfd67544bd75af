id: thermal-diffusivity-formula
title: Thermal diffusivity from other properties
topic: modes
bloom: 1
difficulty: easy
source: [IES 2006]

text: |
  A solid has conductivity $k$, density $\rho$ and specific heat $c$.

parts:
  - type: formula
    ask: Write its thermal diffusivity.
    answer: k / (rho * c)
    symbols: [k, rho, c]
    wrong: [rho * c / k, k * c / rho, k * rho / c, k**2 / (rho * c)]

solution: |
  Diffusivity compares the ability to conduct heat with the ability to store it in unit volume:
  $\alpha = k/(\rho c)$, in m²/s.
