id: filament-peak-wavelength
title: Peak wavelength of a lamp filament
topic: radiation
bloom: 3
difficulty: easy
source: University examination

params:
  T: {from: 1700, to: 2900, step: 5, unit: degC}

steps:
  peak: wien_wavelength(T)

mistakes:
  celsius:
    steps: {peak: wien / (T - 273.15 * kelvin)}
    says: Wien's law needs the absolute temperature.
  subtracted-273:
    steps: {peak: wien / (T - 546.3 * kelvin)}
    says: Add 273 to a Celsius temperature to get kelvin; do not subtract it.

text: |
  A lamp filament glows as a grey body at <<T>>. Wien's constant is <<wien>>.

parts:
  - type: numerical
    ask: At what wavelength is its spectral emissive power greatest?
    answer: peak
    unit: um
    marks: 2

solution: |
  A grey body peaks where a black one does. With $T = <<T in K>>$,
  $\lambda_{max} = <<wien>>/T = <<peak>>$, in the near infrared.

examples:
  - given: {T: 2000 degC}
    expect: {peak: 1.2758 um}
