id: condenser-tube-laid-flat
title: Condensation on a tube after it is laid flat
topic: boiling-condensation
bloom: 4
difficulty: medium
source: [IES 1996]

params:
  L: {from: 0.6, to: 1.5, step: 0.1, unit: m}
  D: {choose: [16, 19, 22, 25, 32], unit: mm}
  m1: {from: 4, to: 10, step: 0.5, unit: kg/hour}

steps:
  ratio: 0.729 / 0.943 * (L / D)**0.25
  m2: m1 * ratio

mistakes:
  constants-left-out:
    steps: {ratio: (L / D)**0.25}
    says: The two positions have different constants, 0.943 and 0.729.
  ratio-inverted:
    steps: {ratio: 0.943 / 0.729 * (D / L)**0.25}
    says: The film is thinner on the horizontal tube, so it condenses more.

text: |
  An upright tube, $L = <<L>>$ long and $D = <<D>>$ in diameter, condenses <<m1>> of steam in a laminar
  film. Its mean coefficient is $0.943\,(B/L)^{1/4}$, where $B$ depends on the properties and the
  temperatures alone. Lying horizontally it would have $0.729\,(B/D)^{1/4}$.

parts:
  - {type: numerical, ask: 'At what rate would it condense steam lying horizontally, at the same temperatures?', answer: m2, unit: kg/hour, marks: 2}

solution: |
  The area and the temperature difference are unchanged, so the rate follows the coefficient:
  $(0.729/0.943)(L/D)^{1/4} = <<ratio>>$ times as much, or <<m2>>.

examples:
  - given: {L: 1.296 m, D: 16 mm, m1: 5 kg/hour}
    expect: {m2: 11.596 kg/hour}
    note: The fourth root of L/D = 81 is 3.
