id: fin-heat-from-fitted-profile
title: Heat rate of a fin from its measured profile
topic: fins
bloom: 3
difficulty: medium
source: IES 1994

params:
  k: {from: 15, to: 55, step: 2, unit: W/(m*K)}
  A: {from: 1, to: 3, step: 0.5, unit: cm^2}
  L: {choose: [3, 4, 5], unit: cm}
  a: {from: 0.3, to: 0.8, step: 0.1, unit: delta_K/cm^2}
  c: {from: 60, to: 90, step: 5, unit: delta_K}

steps:
  b: {expr: 2 * a * L, unit: delta_K/cm}
  Q: k * A * b

mistakes:
  mean-slope:
    steps: {Q: k * A * (b - a * L)}
    says: The slope at the base is needed, not the mean slope from base to tip.
  base-excess-over-length:
    steps: {Q: k * A * c / L}
    says: The slope comes from differentiating the profile, not from the base excess over the length.
  slope-per-metre:
    steps: {Q: k * A * b / 100}
    says: The slope is in kelvin per centimetre, and must be converted.

text: |
  A fin <<L>> long has a uniform section of <<A>> and a conductivity of <<k>>. Its steady excess over
  the air temperature, in kelvin, is well fitted by $\theta = <<c bare>> - <<b bare>>x + <<a bare>>x^2$,
  where $x$ is the distance from the base in centimetres.

parts:
  - type: numerical
    ask: From the conduction at its base, find the heat that the fin gives to the air.
    answer: Q
    unit: W
    marks: 2

solution: |
  All the heat enters through the base, where the temperature falls at <<b in delta_K/m>>. So
  $Q = -kA\,(d\theta/dx)_{x=0} = <<Q>>$.

examples:
  - given: {k: 0.17 W/(cm*K), A: 2 cm^2, L: 1 cm, a: 3 delta_K/cm^2, b: 5 delta_K/cm, c: 6 delta_K}
    expect: {Q: 1.7 W}
