id: fouling-resistance-from-test
title: Fouling resistance from two tests
topic: heat-exchangers
bloom: 3
difficulty: easy
source: Original

params:
  U_c: {from: 1200, to: 2400, step: 50, unit: W/(m^2*K)}
  loss: {from: 15, to: 45, step: 1, unit: percent}

steps:
  U_d: {expr: U_c * (1 - loss), unit: W/(m^2*K)}
  R_f: 1 / U_d - 1 / U_c

mistakes:
  coefficients-subtracted:
    steps: {R_f: 1 / (U_c - U_d)}
    says: Resistances add in series, so subtract the reciprocals and not the coefficients.
  total-resistance:
    steps: {R_f: 1 / U_d}
    says: That is the whole resistance of the dirty exchanger, including the clean part.

text: |
  A condenser had an overall coefficient of <<U_c>> when new. After a season on river water, at
  the same flows, the coefficient is lower by <<loss>>.

parts:
  - type: numerical
    ask: Find the fouling resistance.
    answer: R_f
    unit: m^2*K/kW
    marks: 2

solution: |
  The dirty coefficient is <<U_d>>. The deposit is a resistance in series, so
  $R_f = 1/U_{dirty} - 1/U_{clean} = <<R_f>>$.

examples:
  - given: {U_c: 2000 W/(m^2*K), loss: 20 percent}
    expect: {R_f: 0.125 m^2*K/kW}
    note: The resistances are 0.625 and 0.5 square metre kelvin per kilowatt.
