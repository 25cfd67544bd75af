id: steam-water-heater-area
title: Surface of a steam-heated water heater
topic: heat-exchangers
bloom: 3
difficulty: medium
source: GATE 2004

params:
  m: {from: 1200, to: 4000, step: 100, unit: kg/h}
  c: {value: 4.187, unit: kJ/(kg*K)}
  T_ci: {from: 20, to: 35, step: 5, unit: degC}
  T_co: {from: 75, to: 95, step: 5, unit: degC}
  T_s: {from: 105, to: 130, step: 5, unit: degC}
  U: {from: 1500, to: 2600, step: 100, unit: W/(m^2*K)}

steps:
  Q: {expr: m * c * (T_co - T_ci), unit: kW}
  dT1: T_s - T_ci
  dT2: T_s - T_co
  dT_m: lmtd(dT1, dT2)
  A: Q / (U * dT_m)

mistakes:
  arithmetic-mean:
    steps: {dT_m: (dT1 + dT2) / 2}
    says: The difference decays exponentially along the tubes, so its logarithmic mean is needed.
  inlet-difference:
    steps: {dT_m: dT1}
    says: The difference at the inlet is the largest one, not the mean.
  common-logarithm:
    steps: {dT_m: (dT1 - dT2) / log10(dT1 / dT2)}
    says: The LMTD uses the natural logarithm.

text: |
  A laundry heats <<m>> of water (specific heat <<c>>) from <<T_ci>> to <<T_co>> in tubes on which
  steam condenses at <<T_s>>. The overall coefficient is <<U>>.

figure: ../figures/exchanger-condensing-profile.svg

parts:
  - type: numerical
    ask: What heat transfer area is needed?
    answer: A
    unit: m^2
    marks: 3

solution: |
  The duty is $Q = \dot m c_p \Delta T = <<Q>>$, with the flow converted to kg/s. The end
  differences are <<dT1>> and <<dT2>>, so the LMTD is
  $(\Delta T_1 - \Delta T_2)/\ln(\Delta T_1/\Delta T_2) = <<dT_m>>$. Then
  $A = Q/(U \Delta T_m) = <<A>>$.

examples:
  - given: {m: 1500 kg/h, T_ci: 30 degC, T_co: 80 degC, T_s: 120 degC, U: 2000 W/(m^2*K)}
    expect: {A: 0.70737 m^2, dT_m: 61.658 delta_K}
