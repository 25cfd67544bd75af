id: cooling-curve-third-reading
title: Predicting a later point on a cooling curve
topic: transient-conduction
bloom: 3
difficulty: medium
source: IES 1997

params:
  T_i: {from: 420, to: 560, step: 10, unit: degC}
  T_1: {from: 260, to: 370, step: 10, unit: degC}
  T_inf: {from: 25, to: 45, step: 5, unit: degC}
  t1: {choose: [10, 12, 16, 20, 30], unit: s}
  n: {choose: [2, 2.5, 3]}

steps:
  t2: n * t1
  ratio: (T_1 - T_inf) / (T_i - T_inf)
  T_2: T_inf + (T_i - T_inf) * ratio**(t2 / t1)

require: [T_i - n * (T_i - T_1) > T_inf]

mistakes:
  steady-fall:
    steps: {T_2: T_i - (T_i - T_1) * t2 / t1}
    says: The cooling slows as the body nears the bath temperature.
  celsius-ratio:
    steps: {T_2: 273.15 * kelvin + (T_i - 273.15 * kelvin) * ((T_1 - 273.15 * kelvin) / (T_i - 273.15 * kelvin))**(t2 / t1)}
    says: It is the excess over the bath temperature that decays.
  clock-restarted:
    steps: {T_2: T_inf + (T_1 - T_inf) * ratio**(t2 / t1)}
    says: The later time is counted from the start, not from the first reading.

text: |
  A small copper block at <<T_i>> is plunged into a large bath at <<T_inf>>. After <<t1>> it is at
  <<T_1>>. Treat it as lumped, with a constant surface coefficient.

figure: ../figures/cooling-curve-two-readings.svg

parts:
  - type: numerical
    ask: Find its temperature <<t2>> after it was plunged in.
    answer: T_2
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T_inf, T_1]
    marks: 2

solution: |
  In every <<t1>> the excess over the bath is multiplied by the same factor, <<ratio>>. After <<n>>
  such intervals the block is at <<T_2>>.

examples:
  - given: {T_i: 530 degC, T_1: 430 degC, T_inf: 30 degC, t1: 10 s, n: 2}
    expect: {T_2: 350 degC}
