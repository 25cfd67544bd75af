id: sphere-layer-drop-ratio
title: Temperature drops in a two-layer spherical shell
topic: steady-conduction
bloom: 3
difficulty: hard
source: [IES 2005]

params:
  r1: {from: 16, to: 40, step: 2, unit: cm}
  t: {from: 4, to: 10, step: 1, unit: cm}
  k1: {from: 0.08, to: 0.2, step: 0.02, unit: W/(m*K)}
  k2: {from: 0.25, to: 0.6, step: 0.05, unit: W/(m*K)}

steps:
  r2: {expr: r1 + t, unit: cm}
  r3: {expr: r1 + 2 * t, unit: cm}
  ratio: resistance_sphere(r1, r2, k1) / resistance_sphere(r2, r3, k2)

mistakes:
  plane-layers:
    steps: {ratio: k2 / k1}
    says: The inner layer has the smaller area, which raises its resistance further.
  radii-inverted:
    steps: {ratio: k2 * r1 / (k1 * r3)}
    says: The smaller radii belong to the inner layer and raise its resistance.
  cylinder-formula:
    steps: {ratio: k2 * ln(r2 / r1) / (k1 * ln(r3 / r2))}
    says: Logarithms belong to cylinders. A sphere has $1/r_i - 1/r_o$.

text: |
  A spherical reactor of outer radius <<r1>> is covered with two layers, each <<t>> thick. The inner
  layer has a conductivity of <<k1>> and the outer layer <<k2>>. Heat flows steadily outwards.

figure: ../figures/two-layer-sphere.svg

parts:
  - {type: numerical, ask: Find the temperature drop across the inner layer divided by that across the outer layer., answer: ratio, marks: 3}

solution: |
  The radii are $r_1 = <<r1>>$, $r_2 = <<r2>>$ and $r_3 = <<r3>>$. The same heat crosses both layers,
  so the drops are in the ratio of the resistances $t/(4\pi k\,r_i r_o)$:
  $$\frac{\Delta T_1}{\Delta T_2} = \frac{k_2\,r_2 r_3}{k_1\,r_1 r_2} = <<ratio>>$$

examples:
  - given: {r1: 40 cm, t: 5 cm, k1: 1 W/(m*K), k2: 2 W/(m*K)}
    expect: {ratio: 2.5}
