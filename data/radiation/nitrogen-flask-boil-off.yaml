id: nitrogen-flask-boil-off
title: Boil-off from a spherical vacuum flask
topic: radiation
bloom: 3
difficulty: medium
source: Original

params:
  D1: {from: 30, to: 60, step: 5, unit: cm}
  D2: {from: 45, to: 90, step: 5, unit: cm}
  eps1: {from: 0.02, to: 0.06, step: 0.01}
  eps2: {from: 0.04, to: 0.1, step: 0.01}
  T1: {value: 77, unit: K}
  T2: {from: 290, to: 310, step: 5, unit: K}
  h_fg: {value: 199, unit: kJ/kg}

steps:
  A1: pi * D1**2
  ratio: (D1 / D2)**2
  eps: effective_emissivity(eps1, eps2, ratio)
  Q: eps * sigma * A1 * (T2**4 - T1**4)
  m: Q / h_fg

require:
  - D2 > 1.15 * D1
  - D2 < 1.6 * D1

mistakes:
  cylinder-areas:
    steps: {ratio: D1 / D2}
    says: The areas of spheres vary as the square of the diameter.
  parallel-plates:
    steps: {ratio: 1}
    says: The outer sphere is larger, so its resistance is weighted by $A_1/A_2$.
  outer-area:
    steps: {A1: pi * D2**2}
    says: This effective emissivity goes with the area of the inner sphere.

text: |
  Liquid nitrogen (latent heat <<h_fg>>) keeps a thin sphere of diameter <<D1>> and emissivity
  <<eps1>> at <<T1>>. A concentric sphere of diameter <<D2>> and emissivity <<eps2>> surrounds it
  at <<T2>>, with a vacuum between. Both are diffuse and grey. Neglect the neck and supports, and
  take $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the effective emissivity of the pair, based on the area of the inner sphere.
    answer: eps
    marks: 3
    bounds: [0, 1]
    scheme:
      - {marks: 1, for: Ratio of the areas}
      - {marks: 2, for: 'The relation for one surface enclosed by another, and its value'}
  - type: numerical
    ask: Find the heat that leaks in.
    answer: Q
    unit: W
    marks: 3
    scheme:
      - {marks: 1, for: Area of the inner sphere}
      - {marks: 2, for: The net radiation}
  - type: numerical
    ask: Find the rate at which the nitrogen boils away.
    answer: m
    unit: kg/h
    marks: 2

solution: |
  With $A_1/A_2 = <<ratio>>$, the effective emissivity is
  $1/[1/\varepsilon_1 + (A_1/A_2)(1/\varepsilon_2 - 1)] = <<eps>>$. On $A_1 = <<A1>>$,
  $Q = \varepsilon \sigma A_1 (T_2^4 - T_1^4) = <<Q>>$. This evaporates $Q/h_{fg} = <<m>>$.

examples:
  - given: {D1: 40 cm, D2: 50 cm, eps1: 0.04, eps2: 0.05, T2: 300 K}
    expect: {Q: 6.1855 W}
    note: From the three separate resistances.
