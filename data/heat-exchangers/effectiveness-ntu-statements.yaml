id: effectiveness-ntu-statements
title: Facts about effectiveness and NTU
topic: heat-exchangers
bloom: 2
difficulty: medium
source: [IES 1993, IES 1996]

parts:
  - type: statements
    ask: Consider these statements about a steady two-stream heat exchanger.
    marks: 2
    right:
      - The stream with the smaller capacity rate has the larger change in temperature.
      - In counterflow the cold outlet can be hotter than the hot outlet.
      - At very small NTU the effectiveness hardly depends on the arrangement.
      - The LMTD cannot exceed the arithmetic mean of the two end differences.
    wrong:
      - NTU is $UA$ divided by the larger capacity rate.
      - The LMTD correction factor of a multi-pass shell is greater than one.
      - At a given NTU, raising $C_{min}/C_{max}$ raises the effectiveness.
      - With constant properties and $U$, a hotter inlet raises the effectiveness.

solution: |
  The energy balance makes the $C_{min}$ stream change more, and $NTU = UA/C_{min}$. Effectiveness
  depends only on NTU, $C_r$ and the arrangement: it falls as $C_r$ rises, and tends to NTU in
  every arrangement when NTU is small. Counterflow allows the outlets to cross and has the best
  mean difference, so $F \leq 1$. A logarithmic mean is never above the arithmetic mean.
