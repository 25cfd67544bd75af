id: balanced-counterflow-effectiveness
title: Effectiveness of a ventilation heat exchanger
topic: heat-exchangers
bloom: 3
difficulty: easy
source: [IES 2001, IES 2009]

params:
  U: {from: 20, to: 45, step: 1, unit: W/(m^2*K)}
  A: {from: 8, to: 30, step: 1, unit: m^2}
  C: {from: 200, to: 600, step: 20, unit: W/K}

steps:
  NTU: U * A / C
  eff: NTU / (1 + NTU)

require:
  - NTU > 0.5

mistakes:
  parallel-flow:
    steps: {eff: (1 - exp(-2 * NTU)) / 2}
    says: That is the result for parallel flow.
  phase-change-formula:
    steps: {eff: 1 - exp(-NTU)}
    says: That holds for $C_r = 0$. Here $C_r = 1$.

text: |
  Stale and fresh air pass in counterflow through a ventilation unit of area <<A>> and overall
  coefficient <<U>>. Each stream has a heat capacity rate of <<C>>.

parts:
  - type: numerical
    ask: Find the effectiveness, as a fraction.
    answer: eff
    marks: 2
    bounds: [0, 1]

solution: |
  $NTU = UA/C = <<NTU>>$. With equal capacity rates in counterflow,
  $\varepsilon = NTU/(1 + NTU) = <<eff>>$.

examples:
  - given: {NTU: 1}
    expect: {eff: 0.5}
  - given: {NTU: 0.5}
    expect: {eff: 0.33333}
