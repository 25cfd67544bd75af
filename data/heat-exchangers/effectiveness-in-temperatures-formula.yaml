id: effectiveness-in-temperatures-formula
title: Effectiveness in terms of temperatures
topic: heat-exchangers
bloom: 2
difficulty: easy
source: IES 1992

text: |
  A hot stream enters an exchanger at $T_1$ and leaves at $T_2$. The cold stream, which has the
  smaller heat capacity rate, enters at $T_3$ and leaves at $T_4$.

parts:
  - type: formula
    ask: Write the effectiveness in terms of these temperatures alone.
    marks: 2
    answer: (T4 - T3) / (T1 - T3)
    symbols: [T1, T2, T3, T4]
    wrong:
      - (T1 - T2) / (T1 - T3)
      - (T4 - T3) / (T1 - T2)
      - (T4 - T3) / (T2 - T3)
      - (T1 - T2) / (T4 - T3)

solution: |
  The duty is $C_c(T_4 - T_3)$, and the greatest possible duty is $C_c(T_1 - T_3)$ because the
  cold stream is $C_{min}$. Their ratio is $(T_4 - T_3)/(T_1 - T_3)$.
