id: exchanger-arrangement-from-test
title: Diagnosing a sealed cooler from a test
topic: heat-exchangers
bloom: 4
difficulty: medium
source: GATE 2005

params:
  T_hi: {from: 85, to: 120, step: 5, unit: degC}
  T_ho: {from: 55, to: 70, step: 1, unit: degC}
  T_ci: {from: 20, to: 30, step: 2, unit: degC}
  T_co: {from: 42, to: 56, step: 2, unit: degC}
  UA: {from: 1.5, to: 4, step: 0.25, unit: kW/K}

steps:
  dT_par: lmtd_parallel(T_hi, T_ho, T_ci, T_co)
  dT_cf: lmtd_counter(T_hi, T_ho, T_ci, T_co)
  Q: {expr: 'UA * dT_cf * correction_factor_cross_unmixed(T_hi, T_ho, T_ci, T_co)', unit: kW}
  dT_m: Q / UA
  F: dT_m / dT_cf

require:
  - T_ho - T_co > 3 * kelvin
  - F < 0.96

mistakes:
  ends-not-crossed:
    steps: {dT_cf: dT_par}
    says: In counterflow each inlet is paired with the outlet of the other stream.
  arithmetic-mean:
    steps: {dT_par: (T_hi + T_ho - T_ci - T_co) / 2}
    says: That is the arithmetic mean of the end differences; the logarithmic mean is needed.

text: |
  The drawings of a sealed oil cooler are lost, but its $UA$ is known to be <<UA>>. In a steady
  test it transfers <<Q>>, while the oil falls from <<T_hi>> to <<T_ho>> and the air rises from
  <<T_ci>> to <<T_co>>.

parts:
  - type: numerical
    ask: Find the LMTD that these temperatures would give in parallel flow.
    answer: dT_par
    unit: delta_degC
    marks: 2
    tolerance: 1%
  - type: numerical
    ask: Find the LMTD that they would give in counterflow.
    answer: dT_cf
    unit: delta_degC
    marks: 2
    tolerance: 1%
  - type: numerical
    ask: >-
      Find the correction factor $F$ of the cooler, defined by $Q = UAF\,\Delta T_{counterflow}$.
    answer: F
    marks: 2
    tolerance: 1%
    bounds: [0.5, 1]
  - type: mcq
    ask: Which arrangement is consistent with the test?
    marks: 2
    right:
      - A single pass in cross flow
    wrong:
      - A single pass in parallel flow
      - A single pass in counterflow
      - Two counterflow units joined in counterflow

solution: |
  Pairing inlet with inlet gives a parallel-flow LMTD of <<dT_par>>. Pairing each inlet with the
  other outlet gives <<dT_cf>> for counterflow. The true mean difference is $Q/UA = <<dT_m>>$, so
  $F = <<F>>$. The true mean lies between the two limits, so the flow is neither parallel nor
  counter; two counterflow units joined in counterflow act as one, with $F = 1$. Cross flow fits.

examples:
  - given: {T_hi: 80 degC, T_ho: 50 degC, T_ci: 30 degC, T_co: 40 degC}
    expect: {dT_par: 24.853 delta_degC, dT_cf: 28.854 delta_degC}
