id: reboiler-mean-difference
title: Mean difference when both streams change phase
topic: heat-exchangers
bloom: 2
difficulty: easy
source: University examination

params:
  T_h: {from: 120, to: 160, step: 2, unit: degC}
  T_c: {from: 60, to: 100, step: 2, unit: degC}

steps:
  dT_m: {expr: T_h - T_c, unit: delta_degC}

mistakes:
  mean-of-temperatures:
    steps: {dT_m: (T_h + T_c - 546.3 * kelvin) / 2}
    says: That is the mean of the two temperatures, not of their difference.
  halved:
    steps: {dT_m: (T_h - T_c) / 2}
    says: The difference does not fall to zero at one end; it is the same everywhere.

text: |
  Steam condenses at <<T_h>> on the tubes of a reboiler, while a pure solvent boils inside them at
  <<T_c>>.

parts:
  - type: numerical
    ask: Find the log mean temperature difference.
    answer: dT_m
    unit: delta_degC
    marks: 1

solution: |
  Neither stream changes temperature, so the difference is <<dT_m>> everywhere. That is also its
  mean, and the limit of the LMTD formula as the end differences become equal.

examples:
  - given: {T_h: 130 degC, T_c: 80 degC}
    expect: {dT_m: 50 delta_degC}
