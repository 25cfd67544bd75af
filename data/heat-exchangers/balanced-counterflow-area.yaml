id: balanced-counterflow-area
title: Area of a heat recovery unit with equal streams
topic: heat-exchangers
bloom: 3
difficulty: medium
source: IES 1993

params:
  T_hi: {from: 75, to: 95, step: 1, unit: degC}
  T_ho: {from: 35, to: 50, step: 1, unit: degC}
  T_ci: {from: 15, to: 28, step: 1, unit: degC}
  C: {from: 2, to: 9, step: 0.5, unit: kW/K}
  U: {from: 800, to: 1500, step: 100, unit: W/(m^2*K)}

steps:
  Q: {expr: C * (T_hi - T_ho), unit: kW}
  T_co: {expr: T_ci + (T_hi - T_ho), unit: degC}
  dT_m: T_ho - T_ci
  A: Q / (U * dT_m)

mistakes:
  stream-change:
    steps: {dT_m: T_hi - T_ho}
    says: That is the change of one stream. The mean difference is taken between the two streams.
  inlet-difference:
    steps: {dT_m: T_hi - T_ci}
    says: The two inlets are at opposite ends, so the streams never differ by that much.

text: |
  A dye works cools its effluent from <<T_hi>> to <<T_ho>> in counterflow against fresh water
  supplied at <<T_ci>>. Each stream has a heat capacity rate of <<C>>, and the overall coefficient
  is <<U>>.

parts:
  - type: numerical
    ask: Find the mean temperature difference between the streams.
    answer: dT_m
    unit: delta_degC
    marks: 2
  - type: numerical
    ask: Find the area of the exchanger.
    answer: A
    unit: m^2
    marks: 2

solution: |
  With equal capacity rates the water rises as much as the effluent falls, to <<T_co>>. Both end
  differences are <<dT_m>>, and so is their mean. The duty is $C \Delta T = <<Q>>$, and
  $A = Q/(U \Delta T_m) = <<A>>$.

examples:
  - given: {T_hi: 100 degC, T_ho: 60 degC, T_ci: 40 degC}
    expect: {dT_m: 20 delta_degC}
