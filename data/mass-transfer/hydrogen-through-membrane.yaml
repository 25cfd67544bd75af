id: hydrogen-through-membrane
title: Hydrogen leaking through a polymer sheet
topic: mass-transfer
bloom: 3
difficulty: easy
source: Original

params:
  L: {from: 0.3, to: 1.2, step: 0.1, unit: mm}
  D: {choose: [2.0e-10, 4.0e-10, 6.0e-10, 8.0e-10], unit: m^2/s}
  C1: {from: 12, to: 30, step: 2, unit: mol/m^3}
  C2: {from: 2, to: 6, step: 1, unit: mol/m^3}
  A: {from: 0.4, to: 2, step: 0.4, unit: m^2}
  M: {value: 2.016, unit: kg/kmol}

steps:
  N: fick_molar_flux(D, C1, C2, L)
  m_dot: N * A * M

mistakes:
  far-face-left-out:
    steps: {N: D * C1 / L}
    says: Diffusion is driven by the difference between the two faces.
  mean-concentration:
    steps: {N: D * (C1 + C2) / (2 * L)}
    says: Fick's law uses the gradient of the concentration, not its mean.

text: |
  Hydrogen (molar mass <<M>>) diffuses steadily through a flat polymer sheet, <<L>> thick and <<A>> in
  area, with a diffusivity of <<D>>. Its concentrations in the polymer at the two faces are <<C1>> and <<C2>>.

parts:
  - {type: numerical, ask: Find the mass flow rate of hydrogen through the sheet., answer: m_dot, unit: mg/hour, marks: 2}

solution: |
  By Fick's law $N = D(C_1 - C_2)/L = <<N>>$, so $\dot m = N A M = <<m_dot>>$.

examples:
  - given: {L: 1 mm, D: 5.0e-10 m^2/s, C1: 22 mol/m^3, C2: 2 mol/m^3, A: 1 m^2}
    expect: {m_dot: 72.576 mg/hour}
    note: 1e-5 mol/s is 0.036 mol/h, at 2016 mg/mol.
