id: longer-counterflow-exchanger
title: Is a longer counterflow exchanger worth having?
topic: heat-exchangers
bloom: 5
difficulty: medium
source: University examination

parts:
  - type: descriptive
    ask: >-
      A plant engineer proposes to double the length of a counterflow exchanger whose streams have
      equal capacity rates and whose NTU is 3. The flows, inlet temperatures and overall
      coefficient would not change. Explain what happens to the effectiveness, estimate the gain
      in duty, and judge the proposal.
    marks: 5
    scheme:
      - {marks: 1, for: 'NTU is proportional to length, and becomes 6'}
      - {marks: 2, for: Effectiveness $NTU/(1 + NTU)$ rises from 0.75 to 0.857}
      - {marks: 1, for: The duty rises by about 14%}
      - {marks: 1, for: A judgement that weighs this against twice the surface and pressure drop}

solution: |
  $NTU = UA/C_{min}$ doubles to 6, so $\varepsilon = NTU/(1 + NTU)$ improves from 0.75 to 0.857.
  The duty rises in the same ratio, by about 14%, for twice the surface and about twice the
  friction loss. Returns diminish at high NTU, so the change pays only where the recovered heat is
  valuable.
