id: effectiveness-from-temperatures
title: Effectiveness from four measured temperatures
topic: heat-exchangers
bloom: 3
difficulty: easy
source: GATE 1997

params:
  T_hi: {from: 70, to: 98, step: 2, unit: degC}
  T_ho: {from: 40, to: 66, step: 1, unit: degC}
  T_ci: {from: 14, to: 28, step: 2, unit: degC}
  T_co: {from: 36, to: 66, step: 1, unit: degC}

steps:
  fall: T_hi - T_ho
  rise: T_co - T_ci
  span: T_hi - T_ci
  eff: max(fall, rise) / span

require:
  - eff < 0.85
  - min(fall, rise) > 12 * kelvin

mistakes:
  wrong-stream:
    steps: {eff: 'min(fall, rise) / span'}
    says: >-
      The stream with the smaller capacity rate changes more, and its change is the one to use.
  ratio-of-changes:
    steps: {eff: 'min(fall, rise) / max(fall, rise)'}
    says: >-
      That is the capacity ratio. Effectiveness compares the larger change with the difference
      between the inlets.

text: |
  In a test on an insulated counterflow exchanger, one liquid cools from <<T_hi>> to <<T_ho>> and
  the other warms from <<T_ci>> to <<T_co>>.

parts:
  - type: numerical
    ask: Find the effectiveness, as a fraction.
    answer: eff
    marks: 2
    bounds: [0, 1]

solution: |
  The hot liquid changes by <<fall>> and the cold by <<rise>>. The larger change belongs to
  $C_{min}$, which could at most change by the difference between the inlets, <<span>>. The
  effectiveness is the ratio of these, <<eff>>.

examples:
  - given: {T_hi: 76 degC, T_ho: 47 degC, T_ci: 26 degC, T_co: 55 degC}
    expect: {eff: 0.58}
