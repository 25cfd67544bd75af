id: steam-air-heater-design
title: Sizing a steam coil for a dryer
topic: heat-exchangers
bloom: 3
difficulty: medium
source: University examination

params:
  T_s: {value: 100, unit: degC}
  h_fg: {value: 2257, unit: kJ/kg}
  T_ci: {from: 15, to: 35, step: 1, unit: degC}
  T_co: {from: 68, to: 86, step: 2, unit: degC}
  Q: {from: 30, to: 120, step: 5, unit: kW}
  U: {from: 24, to: 48, step: 2, unit: W/(m^2*K)}
  c: {value: 1.007, unit: kJ/(kg*K)}

steps:
  dT1: T_s - T_ci
  dT2: T_s - T_co
  dT_m: lmtd(dT1, dT2)
  A: Q / (U * dT_m)
  m_a: Q / (c * (T_co - T_ci))
  m_s: Q / h_fg
  eff: (T_co - T_ci) / dT1

mistakes:
  arithmetic-mean:
    steps: {dT_m: (dT1 + dT2) / 2}
    says: The logarithmic mean of the end differences is needed.
  air-reaches-steam:
    steps: {m_a: Q / (c * dT1)}
    says: The air warms only to its stated outlet temperature, not to that of the steam.
  shortfall:
    steps: {eff: dT2 / dT1}
    says: That is the share of the possible rise that is not achieved.

text: |
  The finned coil of a tea dryer must deliver <<Q>> to air (specific heat <<c>>), taking it from
  <<T_ci>> to <<T_co>>. Dry saturated steam condenses in the tubes at <<T_s>> (latent heat
  <<h_fg>>) and drains without subcooling. The overall coefficient, on the air-side area, is
  <<U>>.

figure: ../figures/exchanger-condensing-profile.svg

parts:
  - type: numerical
    ask: Find the true mean temperature difference between the steam and the air.
    answer: dT_m
    unit: delta_degC
    marks: 3
    scheme:
      - {marks: 1, for: Both end differences}
      - {marks: 2, for: 'Their logarithmic mean, with no correction factor'}
  - type: numerical
    ask: Find the air-side area.
    answer: A
    unit: m^2
    marks: 2
  - type: numerical
    ask: Find the mass flow of air.
    answer: m_a
    unit: kg/s
    marks: 2
  - type: numerical
    ask: Find the steam consumption.
    answer: m_s
    unit: kg/h
    marks: 1
  - type: numerical
    ask: Find the effectiveness of the coil, as a fraction.
    answer: eff
    marks: 2
    bounds: [0, 1]

solution: |
  The steam stays at one temperature, so cross flow needs no correction. The end differences
  <<dT1>> and <<dT2>> give an LMTD of <<dT_m>>, and $A = Q/(U \Delta T_m) = <<A>>$. The air flow
  is $Q/[c_p (T_o - T_i)] = <<m_a>>$, and the steam flow is $Q/h_{fg} = <<m_s>>$. The air is
  $C_{min}$, so $\varepsilon = (T_o - T_i)/(T_s - T_i) = <<eff>>$.

examples:
  - given: {T_ci: 30 degC, T_co: 70 degC, Q: 50 kW, U: 25 W/(m^2*K)}
    expect: {dT_m: 47.209 delta_degC, A: 42.365 m^2}
