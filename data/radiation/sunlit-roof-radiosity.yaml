id: sunlit-roof-radiosity
title: Radiosity of a sunlit roof
topic: radiation
bloom: 3
difficulty: easy
source: IES 2000

params:
  G: {from: 900, to: 1400, step: 50, unit: W/m^2}
  eps: {from: 0.55, to: 0.9, step: 0.05}
  T: {from: 40, to: 80, step: 2, unit: degC}

steps:
  E: {expr: eps * sigma * T**4, unit: W/m^2}
  back: (1 - eps) * G
  J: E + back

mistakes:
  reflection-left-out:
    steps: {J: E}
    says: Radiosity includes the reflected radiation.
  absorbed-for-reflected:
    steps: {back: eps * G}
    says: The reflected share is $1 - \varepsilon$.
  black-emission:
    steps: {E: sigma * T**4}
    says: The roof emits only the share $\varepsilon$ of black-body radiation.

text: |
  Sun and sky together irradiate an opaque grey roof with <<G>>. The roof is at <<T>> and has an
  emissivity of <<eps>>. Take $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the radiosity of the roof.
    answer: J
    unit: W/m^2
    marks: 2

solution: |
  The roof emits $\varepsilon \sigma T^4 = <<E>>$ and reflects $(1 - \varepsilon)G = <<back>>$.
  The radiosity is their sum, <<J>>.

examples:
  - given: {G: 1200 W/m^2, eps: 0.5, T: 50 degC}
    expect: {E: 309.15 W/m^2, J: 909.15 W/m^2}
  - given: {G: 1200 W/m^2, eps: 0.5, E: 600 W/m^2}
    expect: {J: 1200 W/m^2}
