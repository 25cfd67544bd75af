id: tunnel-vault-self-view-factor
title: Self view factor of the vault of a tunnel kiln
topic: radiation
bloom: 3
difficulty: medium
source: IES 1994

params:
  R: {from: 1, to: 2.5, step: 0.25, unit: m}
  angle: {from: 100, to: 240, step: 0.5, unit: deg}

steps:
  arc: R * angle
  w: 2 * R * sin(angle / 2)
  F21: w / arc
  F22: 1 - F21

mistakes:
  view-of-the-floor:
    steps: {F22: F21}
    says: That is the share that reaches the floor.
  radius-as-width:
    steps: {w: R * sin(angle / 2)}
    says: That is only half the width of the floor.

text: |
  A very long tunnel kiln has a flat floor and a vault whose section is a circular arc. The arc
  has a radius of <<R>>, subtends <<angle>> at its centre, and meets the floor at both edges.

parts:
  - type: numerical
    ask: Find the view factor of the vault to itself.
    answer: F22
    marks: 3
    bounds: [0, 1]

solution: |
  The arc is $R\theta = <<arc>>$ long and the floor is $2R\sin(\theta/2) = <<w>>$ wide. The floor
  sees only the vault, so the view factor from vault to floor is their ratio, <<F21>>. The rest,
  <<F22>>, returns to the vault. A semicircle would give $1 - 2/\pi$.

examples:
  - given: {R: 1 m, angle: 180 deg}
    expect: {F22: 0.36338}
