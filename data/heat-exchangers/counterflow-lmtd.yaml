id: counterflow-lmtd
title: Log mean temperature difference in counterflow
topic: heat-exchangers
bloom: 3
difficulty: easy
source: [GATE 2000, IES 1994, IES 1996, IES 2001]

params:
  T_hi: {from: 110, to: 180, step: 5, unit: degC}
  T_ho: {from: 50, to: 80, step: 2, unit: degC}
  T_ci: {from: 20, to: 35, step: 1, unit: degC}
  T_co: {from: 45, to: 80, step: 5, unit: degC}

steps:
  dT1: T_hi - T_co
  dT2: T_ho - T_ci
  dT_m: lmtd(dT1, dT2)

require:
  - dT1 > 1.8 * dT2
  - T_ho - T_co > 4 * kelvin or T_co - T_ho > 4 * kelvin

mistakes:
  arithmetic-mean:
    steps: {dT_m: (dT1 + dT2) / 2}
    says: That is the arithmetic mean, which overstates the driving difference.
  parallel-flow-ends:
    steps: {dT1: T_hi - T_ci, dT2: T_ho - T_co}
    says: In counterflow each inlet is paired with the outlet of the other stream.
  common-logarithm:
    steps: {dT_m: (dT1 - dT2) / log10(dT1 / dT2)}
    says: The LMTD uses the natural logarithm.

text: |
  Compressed air is cooled from <<T_hi>> to <<T_ho>> in a counterflow aftercooler, whose water
  warms from <<T_ci>> to <<T_co>>.

figure: ../figures/exchanger-counterflow-profile.svg

parts:
  - type: numerical
    ask: Find the log mean temperature difference.
    answer: dT_m
    unit: delta_degC
    marks: 2
    tolerance: 1%
    bounds: [dT2, dT1]

solution: |
  The end differences are $\Delta T_1 = T_{h,i} - T_{c,o} = <<dT1>>$ and
  $\Delta T_2 = T_{h,o} - T_{c,i} = <<dT2>>$. Their logarithmic mean is
  $(\Delta T_1 - \Delta T_2)/\ln(\Delta T_1/\Delta T_2) = <<dT_m>>$. Had they been equal, the mean
  would have been their common value.

examples:
  - given: {T_hi: 70 degC, T_ho: 40 degC, T_ci: 30 degC, T_co: 50 degC}
    expect: {dT_m: 14.427 delta_degC}
  - given: {T_hi: 110 degC, T_ho: 80 degC, T_ci: 30 degC, T_co: 60 degC}
    expect: {dT_m: 50 delta_degC}
  - given: {T_hi: 140 degC, T_ho: 80 degC, T_ci: 20 degC, T_co: 80 degC}
    expect: {dT_m: 60 delta_degC}
  - given: {T_hi: 150 degC, T_ho: 130 degC, T_ci: 30 degC, T_co: 50 degC}
    expect: {dT_m: 100 delta_degC}
