id: derive-parallel-flow-lmtd
title: Deriving the log mean temperature difference
topic: heat-exchangers
bloom: 3
difficulty: medium
source: Original

parts:
  - type: descriptive
    ask: >-
      Starting from energy balances on an element of area, derive the mean temperature difference
      of a parallel-flow exchanger. State your assumptions.
    marks: 8
    scheme:
      - {marks: 2, for: 'Steady flow, constant $U$ and specific heats, no losses and no axial conduction'}
      - {marks: 2, for: 'Balances on both streams, and the rate equation, for an element'}
      - {marks: 2, for: Integration for the logarithm of the ratio of the end differences}
      - {marks: 2, for: 'Elimination of the capacity rates, and the result'}

solution: |
  Assume steady flow, constant $U$ and specific heats, no heat loss and no axial conduction. For
  an element, $dQ = -C_h\,dT_h = C_c\,dT_c = U \theta\,dA$, where $\theta = T_h - T_c$. So
  $d\theta/\theta = -U(1/C_h + 1/C_c)\,dA$, and $\ln(\theta_1/\theta_2) = UA(1/C_h + 1/C_c)$. The
  overall balances give $1/C_h + 1/C_c = (\theta_1 - \theta_2)/Q$. Hence
  $Q = UA(\theta_1 - \theta_2)/\ln(\theta_1/\theta_2)$.
