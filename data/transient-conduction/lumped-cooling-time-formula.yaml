id: lumped-cooling-time-formula
title: Time for a lumped sphere to cool
topic: transient-conduction
bloom: 3
difficulty: medium
source: Original

text: |
  A lumped sphere of diameter $d$, density $\rho$ and specific heat $c$ cools from $T_1$ to $T_2$ in a
  fluid at $T_f$. The surface coefficient $h$ is constant.

parts:
  - type: formula
    ask: Write the time taken.
    answer: rho * c * d / (6 * h) * ln((T1 - Tf) / (T2 - Tf))
    symbols: [rho, c, d, h, T1, T2, Tf]
    wrong:
      - rho * c * d / (3 * h) * ln((T1 - Tf) / (T2 - Tf))
      - rho * c * d / (6 * h) * ln((T2 - Tf) / (T1 - Tf))
      - rho * c * d / (6 * h) * (T1 - T2) / (T1 - Tf)
      - rho * c * d / (4 * h) * ln((T1 - Tf) / (T2 - Tf))
    marks: 2

solution: |
  For a sphere $V/A = d/6$, so $\tau = \rho c d/(6h)$. The excess decays as $e^{-t/\tau}$, so
  $t = \tau \ln[(T_1 - T_f)/(T_2 - T_f)]$.
