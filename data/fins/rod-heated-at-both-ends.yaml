id: rod-heated-at-both-ends
title: Middle of a rod heated at both ends
topic: fins
bloom: 4
difficulty: medium
source: GATE 1992

params:
  T1: {from: 90, to: 130, step: 10, unit: degC}
  T_tip: {from: 48, to: 70, step: 2, unit: degC}
  T2: {from: 160, to: 240, step: 10, unit: degC}
  T_inf: {from: 20, to: 35, step: 5, unit: degC}

steps:
  ratio: (T_tip - T_inf) / (T1 - T_inf)
  T_mid: T_inf + ratio * (T2 - T_inf)

mistakes:
  celsius-ratio:
    steps: {T_mid: 273.15 * kelvin + (T2 - 273.15 * kelvin) * (T_tip - 273.15 * kelvin) / (T1 - 273.15 * kelvin)}
    says: It is the excess over the air temperature that scales.
  ends-added:
    steps: {T_mid: T_inf + 2 * ratio * (T2 - T_inf)}
    says: Each half of the long rod is a copy of the short one, so nothing is doubled.
  same-drop:
    steps: {T_mid: T2 - (T1 - T_tip)}
    says: The drop along the rod grows in proportion to the excess at its root.

text: |
  A rod in air at <<T_inf>> has one end held at <<T1>>. Its other end is insulated and settles at
  <<T_tip>>. A second rod, of the same metal and diameter but twice as long, lies in the same air
  with the same surface coefficient, and has both ends held at <<T2>>.

parts:
  - type: numerical
    ask: Find the steady temperature at the middle of the second rod.
    answer: T_mid
    unit: degC
    tolerance: 0.5 delta_degC
    bounds: [T_inf, T2]
    marks: 2

solution: |
  By symmetry no heat crosses the middle of the long rod, so each half behaves as the short rod
  does. The first test gives $\theta_{tip}/\theta_b = <<ratio>>$. The same share of the new excess
  puts the middle at <<T_mid>>.

examples:
  - given: {T1: 100 degC, T2: 100 degC, T_tip: 55 degC, T_inf: 40 degC}
    expect: {T_mid: 55 degC}
