id: counterflow-oil-cooler-rating
title: Rating a counterflow oil cooler
topic: heat-exchangers
bloom: 3
difficulty: medium
source: University examination

params:
  m_h: {from: 500, to: 900, step: 50, unit: kg/h}
  c_h: {from: 1900, to: 2200, step: 100, unit: J/(kg*K)}
  T_hi: {from: 85, to: 120, step: 1, unit: degC}
  m_c: {from: 700, to: 1400, step: 100, unit: kg/h}
  c_c: {value: 4186, unit: J/(kg*K)}
  T_ci: {from: 15, to: 30, step: 1, unit: degC}
  A: {from: 1, to: 2.4, step: 0.2, unit: m^2}
  U: {from: 300, to: 550, step: 25, unit: W/(m^2*K)}

steps:
  C_h: {expr: m_h * c_h, unit: W/K}
  C_c: {expr: m_c * c_c, unit: W/K}
  Cr: C_h / C_c
  NTU: U * A / C_h
  eff: effectiveness_counter(NTU, Cr)
  Q: eff * C_h * (T_hi - T_ci)
  T_ho: T_hi - Q / C_h
  T_co: T_ci + Q / C_c

require:
  - NTU > 1
  - NTU < 3

mistakes:
  ntu-on-water:
    steps: {NTU: U * A / C_c}
    says: NTU is based on the smaller capacity rate, which is that of the oil.
  parallel-flow:
    steps: {eff: 'effectiveness_parallel(NTU, Cr)'}
    says: That is the effectiveness in parallel flow.
  duty-on-water:
    steps: {Q: eff * C_c * (T_hi - T_ci)}
    says: The greatest possible duty is $C_{min}$ times the difference between the inlets.

text: |
  Gearbox oil (<<m_h>>, specific heat <<c_h>>) reaches a counterflow cooler at <<T_hi>>. The
  cooling water (<<m_c>>, specific heat <<c_c>>) is supplied at <<T_ci>>. The cooler has an area
  of <<A>> and an overall coefficient of <<U>>. In counterflow,
  $$\varepsilon = \frac{1 - e^{-NTU(1 - C_r)}}{1 - C_r\,e^{-NTU(1 - C_r)}}$$

parts:
  - type: numerical
    ask: Find the capacity ratio $C_r = C_{min}/C_{max}$.
    answer: Cr
    marks: 2
    bounds: [0, 1]
  - type: numerical
    ask: Find the number of transfer units.
    answer: NTU
    marks: 2
  - type: numerical
    ask: Find the effectiveness, as a fraction.
    answer: eff
    marks: 3
    bounds: [0, 1]
    scheme:
      - {marks: 1, for: The exponent $NTU(1 - C_r)$}
      - {marks: 2, for: The effectiveness}
  - type: numerical
    ask: Find the rate of heat transfer.
    answer: Q
    unit: kW
    marks: 3
    scheme:
      - {marks: 2, for: 'The greatest possible duty, from $C_{min}$ and the two inlets'}
      - {marks: 1, for: The actual duty}
  - type: numerical
    ask: Find the outlet temperature of the oil.
    answer: T_ho
    unit: degC
    marks: 2
    tolerance: 0.7 delta_degC
    bounds: [T_ci, T_hi]
  - type: numerical
    ask: Find the outlet temperature of the water.
    answer: T_co
    unit: degC
    marks: 2
    tolerance: 0.4 delta_degC
    bounds: [T_ci, T_hi]

solution: |
  With the flows in kg/s, the capacity rates are <<C_h>> for the oil and <<C_c>> for the water.
  The oil is $C_{min}$, so $C_r = <<Cr>>$ and $NTU = UA/C_{min} = <<NTU>>$. The formula gives
  $\varepsilon = <<eff>>$, and $Q = \varepsilon C_{min}(T_{h,i} - T_{c,i}) = <<Q>>$. Each stream
  changes by $Q/C$, so the oil leaves at <<T_ho>> and the water at <<T_co>>.

examples:
  - given: {m_h: 550 kg/h, c_h: 2000 J/(kg*K), T_hi: 94 degC, m_c: 1300 kg/h, T_ci: 15 degC, A: 1 m^2, U: 1075 W/(m^2*K)}
    expect: {eff: 0.95123, Q: 22.962 kW, T_co: 30.190 degC, T_ho: 18.853 degC}
