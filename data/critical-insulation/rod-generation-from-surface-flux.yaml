id: rod-generation-from-surface-flux
title: Generation in a rod from the flux at its surface
topic: critical-insulation
bloom: 3
difficulty: easy
source: IES 1998

text: |
  A long solid rod of radius $R$ generates heat uniformly. In the steady state the heat flux that
  leaves its curved surface is $q$.

parts:
  - type: formula
    ask: Write the rate of generation per unit volume.
    answer: 2 * q / R
    symbols: [q, R]
    wrong: [q / R, 3 * q / R, 4 * q / R, q / (2 * R)]

solution: |
  For unit length, $\dot q\,\pi R^2 = q\,2\pi R$, so $\dot q = 2q/R$.
