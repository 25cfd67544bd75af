id: thermocouple-radiation-error
title: Radiation error of a thermocouple in a flue
topic: radiation
bloom: 4
difficulty: medium
source: Original

params:
  T: {from: 480, to: 680, step: 10, unit: degC}
  T_w: {from: 250, to: 400, step: 10, unit: degC}
  eps: {from: 0.5, to: 0.9, step: 0.05}
  h: {from: 90, to: 200, step: 10, unit: W/(m^2*K)}
  allowed: {from: 10, to: 25, step: 5, unit: delta_K}

steps:
  q: eps * sigma * (T**4 - T_w**4)
  error: {expr: q / h, unit: delta_K}
  T_g: {expr: T + error, unit: degC}
  T_new: {expr: T_g - allowed, unit: degC}
  eps_max: h * allowed / (sigma * (T_new**4 - T_w**4))

require:
  - error > 3 * allowed
  - error < 180 * kelvin
  - eps_max > 0.04

mistakes:
  walls-left-out:
    steps: {q: eps * sigma * T**4}
    says: The bead also absorbs radiation from the wall.
  error-subtracted:
    steps: {T_g: T - error}
    says: The bead loses heat to the colder wall, so the gas is hotter than the reading.
  old-reading:
    steps: {T_new: T}
    says: With a smaller error the bead runs hotter, and radiates at that new temperature.

text: |
  A small grey thermocouple bead of emissivity <<eps>> reads a steady <<T>> in a large flue whose
  wall is at <<T_w>>. The gas is transparent, and its convection coefficient on the bead is <<h>>.
  Neglect conduction along the wires, and take $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the net radiant flux that leaves the bead.
    answer: q
    unit: kW/m^2
    marks: 2
  - type: numerical
    ask: Find the true temperature of the gas.
    answer: T_g
    unit: degC
    marks: 3
    tolerance: 3 delta_degC
    bounds: [T_w, null]
    scheme:
      - {marks: 2, for: Convection to the bead equals radiation from it}
      - {marks: 1, for: The value}
  - type: numerical
    ask: >-
      The error must not exceed <<allowed>>. What is the highest emissivity that a replacement
      bead may have, with the same gas, wall and convection coefficient?
    answer: eps_max
    marks: 3
    tolerance: 3%
    bounds: [0, 1]
    scheme:
      - {marks: 1, for: The temperature of the new bead}
      - {marks: 2, for: 'The balance, solved for the emissivity'}

solution: |
  The bead loses $q = \varepsilon \sigma (T^4 - T_w^4) = <<q>>$. Convection must bring in as much,
  so the gas is $q/h = <<error>>$ hotter, at <<T_g>>. An acceptable bead would be at <<T_new>>,
  and the same balance then gives $\varepsilon = h\,\Delta T/[\sigma(T^4 - T_w^4)] = <<eps_max>>$.
  So low a value is hard to keep in a dirty gas, which is why shields are used.

examples:
  - given: {T: 550 degC, T_w: 350 degC, eps: 0.6, h: 150 W/(m^2*K), allowed: 20 delta_K}
    expect: {T_g: 619.93 degC, eps_max: 0.12296}
    note: With the ht library.
