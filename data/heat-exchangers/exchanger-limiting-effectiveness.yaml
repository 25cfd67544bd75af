id: exchanger-limiting-effectiveness
title: Effectiveness of a very long exchanger
topic: heat-exchangers
bloom: 3
difficulty: medium
source: IES 1992

params:
  case:
    rows:
      - name: parallel-flow recuperator whose two streams have equal capacity rates
        is: 50%
        a: 100%
        b: 75%
        c: 63%
        d: 25%
        e: 67%
      - name: counterflow recuperator whose two streams have equal capacity rates
        is: 100%
        a: 50%
        b: 75%
        c: 63%
        d: 80%
        e: 67%
      - name: parallel-flow exchanger with $C_{min}/C_{max} = 0.25$
        is: 80%
        a: 100%
        b: 75%
        c: 50%
        d: 25%
        e: 89%
      - name: parallel-flow exchanger with $C_{min}/C_{max} = 0.5$
        is: 67%
        a: 100%
        b: 75%
        c: 50%
        d: 33%
        e: 80%

parts:
  - type: mcq
    ask: As its area is increased without limit, what effectiveness is approached by a <<case>>?
    right:
      - <<case_is>>
    wrong:
      - <<case_a>>
      - <<case_b>>
      - <<case_c>>
      - <<case_d>>
      - <<case_e>>

solution: |
  In parallel flow the streams can at best reach a common temperature, so
  $\varepsilon \to 1/(1 + C_r)$: 80%, 67% and 50% for $C_r$ of 0.25, 0.5 and 1. In counterflow
  $\varepsilon \to 1$ for any capacity ratio.
