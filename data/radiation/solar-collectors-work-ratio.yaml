id: solar-collectors-work-ratio
title: Work obtainable from two solar collectors
topic: radiation
bloom: 3
difficulty: medium
source: IES 1992

params:
  T1: {from: 300, to: 600, step: 20, unit: degC}
  T2: {from: 70, to: 110, step: 5, unit: degC}
  T0: {from: 20, to: 35, step: 1, unit: degC}

steps:
  eta1: 1 - T0 / T1
  eta2: 1 - T0 / T2
  ratio: eta1 / eta2

mistakes:
  celsius:
    steps: {eta1: (T1 - T0) / (T1 - 273.15 * kelvin), eta2: (T2 - T0) / (T2 - 273.15 * kelvin)}
    says: The Carnot efficiency needs absolute temperatures.
  ratio-of-differences:
    steps: {ratio: (T1 - T0) / (T2 - T0)}
    says: Each difference must be divided by its own source temperature.

text: |
  A concentrating dish delivers solar heat at <<T1>>, and a flat panel delivers the same quantity
  of heat at <<T2>>. Each drives a reversible engine that rejects heat at <<T0>>.

parts:
  - type: numerical
    ask: How many times as much work does the dish yield as the panel?
    answer: ratio
    marks: 2

solution: |
  For equal heat, the work is in the ratio of the Carnot efficiencies $1 - T_0/T$. These are
  <<eta1>> and <<eta2>>, and their ratio is <<ratio>>. This is why sunlight is concentrated for
  power generation.

examples:
  - given: {T1: 500 degC, T2: 80 degC, T0: 27 degC}
    expect: {ratio: 4.0764}
