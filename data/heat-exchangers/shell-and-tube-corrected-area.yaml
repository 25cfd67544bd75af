id: shell-and-tube-corrected-area
title: Sizing a shell-and-tube cooler with a correction factor
topic: heat-exchangers
bloom: 3
difficulty: medium
source: Original

params:
  T_hi: {from: 110, to: 150, step: 5, unit: degC}
  T_ho: {from: 60, to: 80, step: 5, unit: degC}
  T_ci: {from: 20, to: 30, step: 5, unit: degC}
  T_co: {from: 50, to: 70, step: 5, unit: degC}
  m_h: {from: 2, to: 6, step: 0.5, unit: kg/s}
  c_h: {from: 2.1, to: 2.4, step: 0.1, unit: kJ/(kg*K)}
  c_c: {value: 4.18, unit: kJ/(kg*K)}
  U: {from: 300, to: 500, step: 25, unit: W/(m^2*K)}
  D: {choose: [19, 25], unit: mm}
  n: {from: 60, to: 120, step: 20}

steps:
  F: round(100 * correction_factor_shell(T_hi, T_ho, T_ci, T_co)) / 100
  Q: m_h * c_h * (T_hi - T_ho)
  m_c: Q / (c_c * (T_co - T_ci))
  dT_m: lmtd_counter(T_hi, T_ho, T_ci, T_co)
  A: Q / (U * F * dT_m)
  L: A / (n * pi * D)

require:
  - T_ho >= T_co
  - F < 0.95
  - L > 1.5 * metre
  - L < 7 * metre

mistakes:
  factor-left-out:
    steps: {A: Q / (U * dT_m)}
    says: Part of the flow is parallel, so the counterflow LMTD must be multiplied by $F$.
  parallel-flow-ends:
    steps: {dT_m: 'lmtd_parallel(T_hi, T_ho, T_ci, T_co)'}
    says: The correction factor is applied to the counterflow LMTD.
  passes-counted-twice:
    steps: {L: A / (2 * n * pi * D)}
    says: The number of tubes already includes both passes.

text: |
  An exchanger with one shell pass and two tube passes cools <<m_h>> of kerosene (specific heat
  <<c_h>>) from <<T_hi>> to <<T_ho>>. Its water (specific heat <<c_c>>) warms from <<T_ci>> to
  <<T_co>>. There are <<n>> straight tubes in all, of outer diameter <<D>>, and the overall
  coefficient on the outer area is <<U>>. A chart gives the LMTD correction factor as <<F>>.

parts:
  - type: numerical
    ask: Find the duty.
    answer: Q
    unit: kW
    marks: 1
  - type: numerical
    ask: Find the flow of water.
    answer: m_c
    unit: kg/s
    marks: 2
  - type: numerical
    ask: Find the LMTD to which the correction factor applies.
    answer: dT_m
    unit: delta_degC
    marks: 2
  - type: numerical
    ask: Find the outer area of the tubes.
    answer: A
    unit: m^2
    marks: 3
    scheme:
      - {marks: 1, for: 'True mean difference $F\,\Delta T_m$'}
      - {marks: 2, for: The area}
  - type: numerical
    ask: Find the length of each tube.
    answer: L
    unit: m
    marks: 2

solution: |
  The kerosene gives up $Q = \dot m c_p \Delta T = <<Q>>$, and the same balance on the water gives
  <<m_c>>. The factor applies to the counterflow LMTD, <<dT_m>>. So
  $A = Q/(UF \Delta T_m) = <<A>>$, and $L = A/(n \pi D) = <<L>>$.

examples:
  - given: {T_hi: 130 degC, T_ho: 70 degC, T_ci: 25 degC, T_co: 55 degC, m_h: 4 kg/s, c_h: 2.2 kJ/(kg*K), U: 400 W/(m^2*K), F: 0.90453}
    expect: {A: 24.849 m^2, Q: 528 kW}
    note: By effectiveness and NTU, with the ht library.
