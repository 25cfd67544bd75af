id: platen-cooler-face
title: Upper face of a heated steel platen
topic: steady-conduction
bloom: 3
difficulty: easy
source: [IES 2009]

params:
  L: {from: 3, to: 8, step: 0.5, unit: cm}
  k: {from: 36, to: 60, step: 2, unit: W/(m*K)}
  q: {from: 20, to: 60, step: 2, unit: kW/m^2}
  T_hot: {from: 180, to: 320, step: 10, unit: degC}

steps:
  drop: {expr: q * L / k, unit: delta_degC}
  T_cool: T_hot - drop

mistakes:
  drop-added:
    steps: {T_cool: T_hot + drop}
    says: Heat flows towards the cooler face, so the drop is subtracted.
  mid-plane:
    steps: {drop: q * L / (2 * k)}
    says: That is the temperature halfway through the platen.

text: |
  The steel platen of a hot-forming press is <<L>> thick, with a conductivity of <<k>>. Heaters hold its
  lower face at <<T_hot>> and drive a steady <<q>> upwards through it.

parts:
  - type: numerical
    ask: Find the temperature of the upper face.
    answer: T_cool
    unit: degC
    tolerance: 1 delta_degC
    bounds: [300 * kelvin, T_hot]
    marks: 2

solution: |
  The drop is $qL/k = <<q in W/m^2 bare>> \times <<L in m bare>>/<<k bare>> = <<drop>>$, which leaves
  the upper face at <<T_cool>>.

examples:
  - given: {L: 10 cm, k: 50 W/(m*K), q: 25 kW/m^2, T_hot: 100 degC}
    expect: {T_cool: 50 degC}
