id: when-ntu-method-helps
title: Choosing between the LMTD and NTU methods
topic: heat-exchangers
bloom: 2
difficulty: easy
source: IES 1993

parts:
  - type: mcq
    ask: >-
      Two liquids with unequal capacity rates pass in counterflow; the flows, specific heats and
      inlet temperatures are known. Which task is direct by the effectiveness–NTU method, but is
      usually done by trial with the LMTD?
    right:
      - Finding both outlet temperatures from $U$ and the area
      - Finding the duty from $U$ and the area
      - Finding the cold outlet temperature from $UA$
    wrong:
      - Finding the area from $U$ and both outlet temperatures
      - Finding the area from $U$ and the duty
      - Finding $U$ from the area and the hot outlet temperature
      - Finding the duty from the cold outlet temperature
      - Finding $UA$ from the duty
      - Finding the cold outlet temperature from the duty

solution: |
  Once the duty or either outlet is known, energy balances give all four temperatures, and the
  LMTD follows at once. When only $UA$ is known, the outlets must be guessed before an LMTD can be
  worked out, whereas NTU and $C_r$ give the effectiveness directly.
