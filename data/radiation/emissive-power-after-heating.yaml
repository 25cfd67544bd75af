id: emissive-power-after-heating
title: Growth of emissive power on heating
topic: radiation
bloom: 3
difficulty: easy
source: [IES 1999, IES 2006]

params:
  T1: {from: 27, to: 147, step: 10, unit: degC}
  T2: {from: 327, to: 927, step: 25, unit: degC}

steps:
  ratio: (T2 / T1)**4

mistakes:
  celsius:
    steps: {ratio: ((T2 - 273.15 * kelvin) / (T1 - 273.15 * kelvin))**4}
    says: The Stefan–Boltzmann law needs absolute temperatures.
  first-power:
    steps: {ratio: T2 / T1}
    says: Emissive power varies as the fourth power of the temperature.

text: |
  A firebrick of constant emissivity is heated from <<T1>> to <<T2>>.

parts:
  - type: numerical
    ask: By what factor is its emissive power multiplied?
    answer: ratio
    marks: 2

solution: |
  $E = \varepsilon \sigma T^4$, with $T$ going from <<T1 in K>> to <<T2 in K>>. The factor is
  $(T_2/T_1)^4 = <<ratio>>$.

examples:
  - given: {T1: 27 degC, T2: 627 degC}
    expect: {ratio: 81}
