id: transfer-units-formula
title: Writing the number of transfer units
topic: heat-exchangers
bloom: 2
difficulty: easy
source: [IES 1993, IES 1996, IES 2008]

text: |
  An exchanger has area $A$ and overall coefficient $U$. Its streams have heat capacity rates
  $C_1$ and $C_2$, and stream 2 has the larger change in temperature.

parts:
  - type: formula
    ask: Write the number of transfer units.
    answer: U * A / C2
    symbols: [U, A, C1, C2]
    wrong:
      - U * A / C1
      - C2 / (U * A)
      - U * A / (C1 + C2)
      - U * A / (C1 - C2)

solution: |
  The stream that changes more has the smaller capacity rate, so $C_{min} = C_2$ and
  $NTU = UA/C_2$.
