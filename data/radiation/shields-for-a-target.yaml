id: shields-for-a-target
title: How many radiation shields are needed
topic: radiation
bloom: 3
difficulty: medium
source: [IES 1992, IES 2002, IES 2004]

params:
  eps: {from: 0.5, to: 0.9, step: 0.02}
  eps_s: {from: 0.15, to: 0.45, step: 0.01}
  cut: {from: 88, to: 97, step: 1, unit: percent}

steps:
  R0: 2 / eps - 1
  R_s: 2 / eps_s - 1
  left: R0 / (R0 + R_s)
  n_exact: R0 / R_s * cut / (1 - cut)
  n: ceil(n_exact - 1e-9)

require:
  - n_exact % 1 > 0.1
  - n_exact % 1 < 0.9
  - n_exact > 1
  - n_exact < 12

mistakes:
  equal-emissivities:
    steps: {R_s: R0}
    says: The rule $1/(n + 1)$ holds only when shields and walls have the same emissivity.
  one-face:
    steps: {R_s: 1 / eps_s}
    says: >-
      A shield adds two surface resistances and one space resistance, $2/\varepsilon_s - 1$ in
      all.
  rounded-down:
    steps: {n: floor(n_exact)}
    says: That many sheets fall just short of the target. Round up to the next whole sheet.

text: |
  Two wide parallel grey walls, both of emissivity <<eps>>, are at fixed temperatures. Thin sheets
  with an emissivity of <<eps_s>> on both faces can be hung between them without touching.

parts:
  - type: numerical
    ask: What percentage of the original radiant flux remains with one sheet?
    answer: left
    unit: percent
    marks: 2
    bounds: [0, 1]
  - type: numerical
    ask: What is the least number of sheets that lowers the original flux by at least <<cut>>?
    answer: n
    marks: 2
    tolerance: 0.5%
    bounds: [1, null]

solution: |
  For unit area the bare gap has the resistance $R_0 = 2/\varepsilon - 1 = <<R0>>$, and each sheet
  adds $R_s = 2/\varepsilon_s - 1 = <<R_s>>$. With $n$ sheets the share that remains is
  $R_0/(R_0 + nR_s)$, which is <<left>> for one. A cut of <<cut>> needs $n \geq <<n_exact>>$, so
  <<n>> sheets.

examples:
  - given: {eps: 0.5, eps_s: 0.25}
    expect: {left: 30 percent}
  - given: {eps: 0.7, eps_s: 0.7, cut: 75 percent}
    expect: {n: 3}
