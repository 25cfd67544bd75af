id: condenser-outlet-formula
title: Outlet temperature of a condenser's coolant
topic: heat-exchangers
bloom: 3
difficulty: medium
source: IES 2006

text: |
  A vapour condenses at $T_s$ in an exchanger with $N$ transfer units. The coolant enters at
  $T_i$.

parts:
  - type: formula
    ask: Write the outlet temperature of the coolant.
    marks: 2
    answer: Ts - (Ts - Ti) * exp(-N)
    symbols: [Ts, Ti, N]
    wrong:
      - Ti + (Ts - Ti) * exp(-N)
      - Ts - (Ts - Ti) / (1 + N)
      - Ts - (Ts - Ti) * exp(-2 * N)
      - Ts - (Ts - Ti) * exp(N)

solution: |
  With $C_r = 0$ the effectiveness is $(T_o - T_i)/(T_s - T_i) = 1 - e^{-N}$, so
  $T_o = T_s - (T_s - T_i)e^{-N}$.
