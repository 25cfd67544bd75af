id: counterflow-against-parallel-flow
title: Counterflow compared with parallel flow
topic: heat-exchangers
bloom: 2
difficulty: easy
source: [GATE 2002, IES 2003]

parts:
  - type: mcq
    ask: >-
      Two liquids exchange heat without a change of phase. What does counterflow offer, compared
      with parallel flow at the same overall coefficient?
    right:
      - A larger LMTD for the same four terminal temperatures
      - A smaller area for the same streams and duty
      - A higher effectiveness at the same NTU and capacity ratio
      - A smaller change in the temperature gap from end to end
    wrong:
      - A smaller LMTD for the same four terminal temperatures
      - A larger area for the same streams and duty
      - An equal effectiveness at the same NTU and capacity ratio
      - A cold outlet that can be hotter than the hot inlet
      - A higher NTU for the same area and the same streams
      - A larger change in the temperature gap from end to end

solution: |
  Counterflow keeps the gap between the streams more nearly uniform. For the same terminal
  temperatures its LMTD is larger, so it needs less area; at the same NTU it is more effective.
  NTU itself, $UA/C_{min}$, does not depend on the arrangement. The cold outlet can pass the hot
  outlet, but never the hot inlet.
