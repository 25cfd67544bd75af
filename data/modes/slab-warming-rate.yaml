id: slab-warming-rate
title: Rate of warming from a temperature profile
topic: modes
bloom: 3
difficulty: medium
source: [IES 2009, IES 1994]

params:
  L: {from: 0.5, to: 1.2, step: 0.1, unit: m}
  a: {from: 20, to: 40, step: 5}
  b: {from: 6, to: 16, step: 2}
  c: {from: 8, to: 24, step: 2}
  d: {from: 3, to: 12, step: 1}
  alpha: {from: 0.0016, to: 0.003, step: 0.0002, unit: m^2/h}

steps:
  curvature: {expr: (2 * c + 6 * d * L / metre) * kelvin / metre**2, unit: K/m^2}
  rate: alpha * curvature

mistakes:
  wrong-face:
    steps: {curvature: 2 * c * kelvin / metre**2}
    says: That is the rate at $x = 0$. At the other face the cubic term counts too.
  first-derivative:
    steps: {curvature: (-b + 2 * c * L / metre + 3 * d * (L / metre)**2) * kelvin / metre**2}
    says: The slope gives the heat flux. The rate of warming follows the second derivative.
  sign-reversed:
    steps: {rate: -alpha * curvature}
    says: Where the profile is concave upwards, more heat flows in than out and the solid warms.

text: |
  At one instant the temperature in a masonry wall <<L>> thick is
  $$T = <<a>> - <<b>>\,x + <<c>>\,x^2 + <<d>>\,x^3$$
  with $T$ in °C and $x$ in metres from one face. The wall generates no heat, and its thermal
  diffusivity is <<alpha>>.

parts:
  - type: numerical
    ask: Find $\partial T/\partial t$ at the face $x = <<L>>$, taking warming as positive.
    answer: rate
    unit: K/h
    marks: 2

solution: |
  With no generation, $\partial T/\partial t = \alpha\,\partial^2 T/\partial x^2$. At that face
  $\partial^2 T/\partial x^2 = 2 \times <<c>> + 6 \times <<d>> \times <<L bare>> = <<curvature>>$,
  so it is warming at <<rate>>.

examples:
  - given: {L: 1 m, a: 4, b: 10, c: 20, d: 10, alpha: 0.002 m^2/h}
    expect: {rate: 0.2 K/h}
  - given: {L: 0.1 m, a: 16, b: -300, c: 30000, d: 0, alpha: 0.0003 cm^2/s}
    expect: {rate: 0.0018 K/s}
    note: The profile 16 + 3x + 3x^2 with x in centimetres.
