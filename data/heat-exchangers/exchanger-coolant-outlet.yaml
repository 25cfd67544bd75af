id: exchanger-coolant-outlet
title: Outlet temperature of a coolant
topic: heat-exchangers
bloom: 3
difficulty: easy
source: GATE 2003

params:
  m_h: {from: 2, to: 6, step: 0.5, unit: kg/s}
  c_h: {from: 1.9, to: 2.4, step: 0.1, unit: kJ/(kg*K)}
  T_hi: {from: 130, to: 170, step: 5, unit: degC}
  T_ho: {from: 70, to: 100, step: 5, unit: degC}
  m_c: {from: 4, to: 10, step: 0.5, unit: kg/s}
  c_c: {value: 4.18, unit: kJ/(kg*K)}
  T_ci: {from: 15, to: 30, step: 1, unit: degC}

steps:
  Q: {expr: m_h * c_h * (T_hi - T_ho), unit: kW}
  rise: {expr: Q / (m_c * c_c), unit: delta_degC}
  T_co: T_ci + rise

require:
  - rise > 8 * kelvin
  - T_co < T_ho

mistakes:
  specific-heats-left-out:
    steps: {rise: m_h * (T_hi - T_ho) / m_c}
    says: The balance needs the product $\dot m c_p$ of each stream, not the flows alone.
  flows-left-out:
    steps: {rise: c_h * (T_hi - T_ho) / c_c}
    says: The balance needs the product $\dot m c_p$ of each stream, not the specific heats alone.

text: |
  Quenching oil (specific heat <<c_h>>) passes steadily through a well-lagged cooler at <<m_h>>,
  falling from <<T_hi>> to <<T_ho>>. Water (specific heat <<c_c>>) is supplied to the cooler at
  <<m_c>> and <<T_ci>>.

parts:
  - type: numerical
    ask: At what temperature does the water leave?
    answer: T_co
    unit: degC
    marks: 2
    tolerance: 0.3 delta_degC
    bounds: [T_ci, T_hi]

solution: |
  The oil gives up $Q = \dot m_h c_h (T_{h,i} - T_{h,o}) = <<Q>>$. The water takes all of it, and
  warms by $Q/(\dot m_c c_c) = <<rise>>$ to <<T_co>>.

examples:
  - given: {m_h: 5 kg/s, c_h: 2 kJ/(kg*K), T_hi: 150 degC, T_ho: 100 degC, m_c: 10 kg/s, c_c: 4 kJ/(kg*K), T_ci: 20 degC}
    expect: {T_co: 32.5 degC}
