id: counterflow-lmtd-from-one-end
title: LMTD when only one end of the exchanger is known
topic: heat-exchangers
bloom: 4
difficulty: medium
source: GATE 2007

params:
  m_h: {from: 1, to: 4, step: 0.5, unit: kg/s}
  c_h: {value: 4.2, unit: kJ/(kg*K)}
  c_c: {choose: [1.68, 2, 2.1, 2.4], unit: kJ/(kg*K)}
  T_hi: {from: 70, to: 95, step: 0.5, unit: degC}
  T_co: {from: 35, to: 60, step: 0.2, unit: degC}

steps:
  m_c: m_h * c_h / c_c
  C: {expr: m_h * c_h, unit: kW/K}
  dT_m: {expr: T_hi - T_co, unit: delta_degC}

mistakes:
  halved:
    steps: {dT_m: (T_hi - T_co) / 2}
    says: The difference at the other end is not zero; it is the same as at this end.
  scaled-by-flows:
    steps: {dT_m: (T_hi - T_co) * m_c / m_h}
    says: >-
      The profiles depend on the capacity rates $\dot m c_p$, which are equal here, and not on the
      mass flows alone.

text: |
  Hot water (<<m_h>>, specific heat <<c_h>>) warms an oil (<<m_c>>, specific heat <<c_c>>) in
  counterflow. At one end of the exchanger, thermometers show the water arriving at <<T_hi>> and
  the oil departing at <<T_co>>.

parts:
  - type: numerical
    ask: Find the log mean temperature difference.
    answer: dT_m
    unit: delta_degC
    marks: 2

solution: |
  Both streams have $\dot m c_p = <<C>>$. In counterflow their profiles are then parallel, so the
  difference at any section is also the mean: $T_{h,i} - T_{c,o} = <<dT_m>>$.

examples:
  - given: {m_h: 1 kg/s, c_h: 10 kJ/(kg*K), c_c: 5 kJ/(kg*K), T_hi: 60 degC, T_co: 30 degC}
    expect: {dT_m: 30 delta_degC, m_c: 2 kg/s}
