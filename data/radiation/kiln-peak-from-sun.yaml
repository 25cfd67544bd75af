id: kiln-peak-from-sun
title: Peak wavelength of a kiln, scaled from the sun
topic: radiation
bloom: 3
difficulty: easy
source: IES 1997

params:
  T_sun: {value: 5800, unit: K}
  peak_sun: {value: 0.5, unit: um}
  T: {from: 250, to: 1300, step: 5, unit: degC}

steps:
  peak: peak_sun * T_sun / T

mistakes:
  celsius:
    steps: {peak: peak_sun * T_sun / (T - 273.15 * kelvin)}
    says: Wien's law needs absolute temperatures.
  inverted:
    steps: {peak: peak_sun * T / T_sun}
    says: A cooler body peaks at a longer wavelength, not a shorter one.

text: |
  Sunlight resembles black-body radiation at <<T_sun>>, and its spectrum peaks at <<peak_sun>>.
  The inside of a kiln is uniformly at <<T>>.

parts:
  - type: numerical
    ask: At what wavelength does the radiation from the kiln's small spyhole peak?
    answer: peak
    unit: um
    marks: 2

solution: |
  The hole radiates as a black body at <<T in K>>. Since $\lambda_{max} T$ is the same for both,
  $\lambda_{max} = <<peak_sun>> \times <<T_sun bare>>/<<T in K bare>> = <<peak>>$.

examples:
  - given: {T: 300 degC}
    expect: {peak: 5.0598 um}
