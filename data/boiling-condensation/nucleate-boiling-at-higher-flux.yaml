id: nucleate-boiling-at-higher-flux
title: Surface temperature of a boiling heater after its power is raised
topic: boiling-condensation
bloom: 3
difficulty: medium
source: Original

params:
  T_sat: {value: 100, unit: degC}
  T1: {from: 107, to: 110, step: 0.5, unit: degC}
  q1: {from: 60, to: 140, step: 10, unit: kW/m^2}
  q2: {from: 300, to: 800, step: 50, unit: kW/m^2}

steps:
  dT1: {expr: T1 - T_sat, unit: delta_K}
  dT2: {expr: dT1 * (q2 / q1)**(1 / 3), unit: delta_K}
  T2: {expr: T_sat + dT2, unit: degC}

mistakes:
  constant-coefficient:
    steps: {dT2: dT1 * q2 / q1}
    says: The coefficient is not constant; the flux grows as the cube of the excess temperature.
  square-root:
    steps: {dT2: dT1 * sqrt(q2 / q1)}
    says: It is the coefficient that grows as the square of the excess temperature; the flux grows as the cube.

text: |
  A heater at <<T1>> passes <<q1>> to water that is saturated at <<T_sat>>. The boiling is nucleate,
  with the flux proportional to the cube of the excess temperature.

parts:
  - type: numerical
    ask: Find the temperature of the heater at <<q2>>, still in nucleate boiling.
    answer: T2
    unit: degC
    tolerance: 0.3 delta_degC
    bounds: [T1, null]
    marks: 2

solution: |
  The excess temperature rises from <<dT1>> by the factor $(q_2/q_1)^{1/3}$, to <<dT2>>. The heater is
  at <<T2>>.

examples:
  - given: {T1: 108 degC, q1: 75 kW/m^2, q2: 600 kW/m^2}
    expect: {dT2: 16 delta_K, T2: 116 degC}
    note: Eight times the flux needs twice the excess temperature.
