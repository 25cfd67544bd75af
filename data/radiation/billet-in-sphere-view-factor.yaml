id: billet-in-sphere-view-factor
title: Self view factor of a spherical chamber round a billet
topic: radiation
bloom: 3
difficulty: medium
source: GATE 2005

params:
  D: {from: 0.8, to: 1.3, step: 0.05, unit: m}
  d: {from: 0.3, to: 0.6, step: 0.05, unit: m}
  L: {from: 0.4, to: 0.7, step: 0.05, unit: m}

steps:
  A1: pi * D**2
  A2: pi * d * L + pi * d**2 / 2
  F12: A2 / A1
  F11: 1 - F12

require:
  - d**2 + L**2 < 0.85 * D**2

mistakes:
  ends-left-out:
    steps: {A2: pi * d * L}
    says: The two flat ends of the billet count in its area.
  view-of-the-billet:
    steps: {F11: F12}
    says: That is the share that reaches the billet. The remainder returns to the chamber.

text: |
  A solid cylindrical billet, <<d>> in diameter and <<L>> long, hangs in the middle of a spherical
  chamber of inside diameter <<D>>.

parts:
  - type: numerical
    ask: >-
      What fraction of the diffuse radiation leaving the chamber wall falls directly on that wall
      again?
    answer: F11
    marks: 2
    bounds: [0, 1]

solution: |
  The wall has $A_1 = \pi D^2 = <<A1>>$ and the billet, with its ends, has $A_2 = <<A2>>$. The
  billet sees only the wall, so $F_{12} = A_2/A_1 = <<F12>>$ and $F_{11} = 1 - F_{12} = <<F11>>$.

examples:
  - given: {D: 1 m, d: 0.5 m, L: 0.5 m}
    expect: {F11: 0.625}
