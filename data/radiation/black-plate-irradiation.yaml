id: black-plate-irradiation
title: Irradiation of a black plate that faces a grey one
topic: radiation
bloom: 4
difficulty: medium
source: GATE 2009

params:
  T1: {from: 600, to: 900, step: 10, unit: degC}
  T2: {from: 200, to: 400, step: 10, unit: degC}
  eps: {from: 0.4, to: 0.8, step: 0.05}

steps:
  E1: {expr: sigma * T1**4, unit: kW/m^2}
  E2: {expr: eps * sigma * T2**4, unit: kW/m^2}
  back: {expr: (1 - eps) * E1, unit: kW/m^2}
  G: E2 + back

mistakes:
  reflection-left-out:
    steps: {G: E2}
    says: The grey plate also reflects part of the black plate's radiation back to it.
  emission-left-out:
    steps: {G: back}
    says: The grey plate emits as well as reflecting.
  net-flux:
    steps: {G: eps * E1 - E2}
    says: That is the net flux between the plates, not the radiation arriving at one.

text: |
  A wide black heater at <<T1>> lies close and parallel to an equally wide, opaque, diffuse grey
  sheet at <<T2>>, whose emissivity is <<eps>>. Take $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the irradiation on the heater.
    answer: G
    unit: kW/m^2
    marks: 3

solution: |
  The heater receives the radiosity of the sheet. The sheet emits
  $\varepsilon \sigma T_2^4 = <<E2>>$. It also reflects the share $1 - \varepsilon$ of the
  heater's <<E1>>, or <<back>>. Together these make <<G>>.

examples:
  - given: {T1: 727 degC, T2: 227 degC, eps: 0.7}
    expect: {G: 19.491 kW/m^2}
