id: condenser-fouling-and-vacuum
title: What fouling does to a steam condenser
topic: heat-exchangers
bloom: 4
difficulty: hard
source: Original

params:
  m: {from: 200, to: 500, step: 20, unit: kg/s}
  c: {value: 4.18, unit: kJ/(kg*K)}
  T_ci: {from: 20, to: 30, step: 1, unit: degC}
  T_s: {from: 38, to: 46, step: 1, unit: degC}
  U: {from: 2400, to: 3400, step: 100, unit: W/(m^2*K)}
  A: {from: 400, to: 800, step: 50, unit: m^2}
  R_f: {from: 0.0001, to: 0.0003, step: 0.00005, unit: m^2*K/W}

steps:
  C: {expr: m * c, unit: kW/K}
  NTU: U * A / C
  eff: 1 - exp(-NTU)
  Q: eff * C * (T_s - T_ci)
  U_d: 1 / (1 / U + R_f)
  eff_d: 1 - exp(-U_d * A / C)
  T_d: T_ci + Q / (eff_d * C)

require:
  - NTU > 0.8
  - NTU < 1.8
  - T_s - T_ci > 11 * kelvin
  - T_s - T_ci < 19 * kelvin

mistakes:
  balanced-formula:
    steps: {eff: NTU / (1 + NTU)}
    says: Condensing steam has an unlimited capacity rate, so $C_r = 0$ and not 1.
  difference-scaled-with-u:
    steps: {T_d: T_ci + (T_s - T_ci) * U / U_d}
    says: It is the LMTD that varies as $1/U$, not the difference at the inlet.
  fouling-as-only-resistance:
    steps: {U_d: 1 / R_f}
    says: The deposit adds to the clean resistance $1/U$.

text: |
  The condenser of a small power station has an area of <<A>> and, when clean, an overall
  coefficient of <<U>>. Steam condenses at <<T_s>>. Cooling water (specific heat <<c>>) is pumped
  in at <<m>> and <<T_ci>>.

parts:
  - type: numerical
    ask: Find the effectiveness of the clean condenser, as a fraction.
    answer: eff
    marks: 3
    bounds: [0, 1]
    scheme:
      - {marks: 1, for: NTU from the capacity rate of the water}
      - {marks: 2, for: 'The relation for $C_r = 0$, and its value'}
  - type: numerical
    ask: Find the heat rejected.
    answer: Q
    unit: MW
    marks: 2
  - type: numerical
    ask: The tubes gather a fouling resistance of <<R_f>>. Find the new overall coefficient.
    answer: U_d
    unit: W/(m^2*K)
    marks: 2
  - type: numerical
    ask: >-
      At what temperature must the steam now condense, to reject the same heat to the same water
      supply?
    answer: T_d
    unit: degC
    marks: 3
    tolerance: 0.3 delta_degC
    bounds: [T_s, null]
    scheme:
      - {marks: 2, for: New NTU and effectiveness}
      - {marks: 1, for: Steam temperature from the unchanged duty}

solution: |
  The water is $C_{min} = <<C>>$, so $NTU = <<NTU>>$ and $\varepsilon = 1 - e^{-NTU} = <<eff>>$.
  Then $Q = \varepsilon C (T_s - T_{c,i}) = <<Q>>$. Fouled, $U = 1/(1/U_{clean} + R_f) = <<U_d>>$
  and the effectiveness falls to <<eff_d>>. The same duty needs
  $T_s = T_{c,i} + Q/(\varepsilon C) = <<T_d>>$, so the back pressure on the turbine rises.

examples:
  - given: {m: 300 kg/s, T_ci: 25 degC, T_s: 40 degC, U: 3000 W/(m^2*K), A: 500 m^2, R_f: 0.0002 m^2*K/W}
    expect: {T_d: 44.876 degC}
    note: By iterating on the LMTD, with the ht library.
