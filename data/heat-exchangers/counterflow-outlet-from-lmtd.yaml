id: counterflow-outlet-from-lmtd
title: Cold outlet of a counterflow exchanger of known LMTD
topic: heat-exchangers
bloom: 4
difficulty: medium
source: GATE 2008

params:
  n: {choose: [1.5, 1.8, 2, 2.2]}
  dT_m: {from: 12, to: 30, step: 0.5, unit: delta_degC}
  T_hi: {from: 80, to: 115, step: 0.2, unit: degC}
  T_ci: {from: 15, to: 30, step: 5, unit: degC}

steps:
  T_co: T_hi - dT_m

mistakes:
  wrong-end:
    steps: {T_co: T_ci + dT_m}
    says: That is the hot outlet. In counterflow the cold stream leaves beside the hot inlet.
  parallel-flow-ends:
    steps: {T_co: (T_hi + T_ci - dT_m) / 2}
    says: >-
      That treats the LMTD as the gap between the two outlets, which lie at opposite ends in
      counterflow.

text: |
  In a counterflow exchanger the hot liquid has <<n>> times the specific heat of the cold liquid,
  while the cold liquid has <<n>> times the mass flow of the hot one. They are supplied at
  <<T_hi>> and <<T_ci>>, and the log mean temperature difference is <<dT_m>>.

parts:
  - type: numerical
    ask: Find the outlet temperature of the cold liquid.
    answer: T_co
    unit: degC
    marks: 2
    tolerance: 0.5 delta_degC
    bounds: [T_ci, T_hi]

solution: |
  The two factors of <<n>> cancel, so the capacity rates are equal. In counterflow the difference
  between the streams is then the same everywhere, and equals the LMTD. The cold liquid leaves
  beside the hot inlet, <<dT_m>> below <<T_hi>>, at <<T_co>>.

examples:
  - given: {dT_m: 20 delta_degC, T_hi: 100 degC, T_ci: 20 degC}
    expect: {T_co: 80 degC}
