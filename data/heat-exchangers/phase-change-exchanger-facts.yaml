id: phase-change-exchanger-facts
title: Exchangers in which one stream changes phase
topic: heat-exchangers
bloom: 2
difficulty: medium
source: [IES 1992, IES 1993, IES 2000, IES 2006]

params:
  unit: {choose: [condenser, boiler]}

parts:
  - type: mcq
    ask: >-
      In a <<unit>>, one stream stays at its saturation temperature while the other changes
      temperature. For a fixed overall coefficient, which statement holds?
    right:
      - Parallel flow and counterflow have the same LMTD
      - Cross flow and counterflow need the same area
      - The effectiveness is $1 - e^{-NTU}$ in any arrangement
      - The capacity ratio $C_{min}/C_{max}$ is zero
    wrong:
      - Counterflow has a larger LMTD than parallel flow
      - Cross flow needs more area than counterflow
      - The effectiveness is $NTU/(1 + NTU)$ in any arrangement
      - The capacity ratio $C_{min}/C_{max}$ is one
      - NTU is based on the stream that changes phase
      - Parallel flow limits the effectiveness to 0.5

solution: |
  The stream that changes phase behaves as if its capacity rate were infinite, so $C_r = 0$ and
  NTU is based on the other stream. Its direction of flow then makes no difference: the LMTD and
  the area are the same in every arrangement, and $\varepsilon = 1 - e^{-NTU}$, which tends to 1.
