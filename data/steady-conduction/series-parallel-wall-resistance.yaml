id: series-parallel-wall-resistance
title: Resistance of a wall with side-by-side blocks
topic: steady-conduction
bloom: 3
difficulty: medium
source: [GATE 2005]

params:
  L1: {from: 0.1, to: 0.3, step: 0.05, unit: m}
  L2: {from: 0.15, to: 0.3, step: 0.05, unit: m}
  H: {choose: [0.3, 0.4, 0.6], unit: m}
  W: {choose: [1, 1.5, 2], unit: m}
  k1: {from: 0.5, to: 1, step: 0.1, unit: W/(m*K)}
  k2: {from: 0.3, to: 0.6, step: 0.05, unit: W/(m*K)}
  k3: {from: 0.08, to: 0.16, step: 0.02, unit: W/(m*K)}

steps:
  R1: {expr: L1 / (k1 * 2 * H * W), unit: K/W}
  R2: {expr: L2 / (k2 * H * W), unit: K/W}
  R3: {expr: L2 / (k3 * H * W), unit: K/W}
  R: R1 + resistance_parallel(R2, R3)

mistakes:
  all-in-series:
    steps: {R: R1 + R2 + R3}
    says: Blocks 2 and 3 lie side by side, so they are in parallel.
  full-height-blocks:
    steps: {R2: L2 / (k2 * 2 * H * W), R3: L2 / (k3 * 2 * H * W)}
    says: Each of blocks 2 and 3 has only half the area of the wall.
  blocks-averaged:
    steps: {R: R1 + (R2 + R3) / 2}
    says: Parallel resistances combine by their reciprocals, not by their mean.

text: |
  Heat flows from left to right through the panel shown, which extends <<W>> into the page. Slab 1
  (<<L1>> thick, conductivity <<k1>>) covers the whole face. Behind it, blocks 2 and 3 are each <<H>>
  high and <<L2>> thick, with conductivities of <<k2>> and <<k3>>. Take both outer faces, and the plane
  where the slab meets the blocks, to be isothermal. The edges are insulated.

figure: ../figures/series-parallel-wall.svg

parts:
  - {type: numerical, ask: Find the resistance of the panel from face to face., answer: R, unit: K/W, marks: 4}

solution: |
  Each piece has $R = L/(kA)$, and the slab has twice the area of a block: $R_1 = <<R1>>$,
  $R_2 = <<R2>>$ and $R_3 = <<R3>>$. The blocks are in parallel with each other and in series with
  the slab, so $R = R_1 + R_2 R_3/(R_2 + R_3) = <<R>>$.

examples:
  - given: {L1: 0.5 m, L2: 0.25 m, H: 0.5 m, W: 1 m, k1: 0.02 W/(m*K), k2: 0.1 W/(m*K), k3: 0.04 W/(m*K)}
    expect: {R: 28.571 K/W}
