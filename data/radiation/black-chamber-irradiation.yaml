id: black-chamber-irradiation
title: Irradiation of a sensor in a black chamber
topic: radiation
bloom: 3
difficulty: easy
source: IES 1999

params:
  D: {from: 0.8, to: 2.4, step: 0.2, unit: m}
  T: {from: 450, to: 950, step: 2, unit: K}
  eps: {from: 0.3, to: 0.8, step: 0.1}

steps:
  G: sigma * T**4

mistakes:
  absorbed-part:
    steps: {G: eps * sigma * T**4}
    says: That is what the sensor absorbs. Irradiation is all that arrives.
  intensity:
    steps: {G: sigma * T**4 / pi}
    says: That is the intensity. Over the whole hemisphere it adds up to $\pi$ times as much.

text: |
  A tiny sensor of emissivity <<eps>> is calibrated in an evacuated sphere of diameter <<D>>,
  whose blackened wall is uniformly at <<T>>. Take $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the irradiation on the sensor.
    answer: G
    unit: kW/m^2
    marks: 2

solution: |
  An isothermal enclosure is filled with black-body radiation, so $G = \sigma T^4 = <<G>>$.
  Neither the size of the sphere nor the emissivity of the sensor matters.

examples:
  - given: {T: 600 K}
    expect: {G: 7348.3 W/m^2}
