id: hot-tile-in-large-room
title: Radiation from a thin tile hanging in a workshop
topic: radiation
bloom: 3
difficulty: easy
source: [GATE 2003, IES 2008]

params:
  A: {from: 20, to: 100, step: 5, unit: cm^2}
  T1: {from: 600, to: 1000, step: 20, unit: K}
  eps1: {from: 0.5, to: 0.85, step: 0.05}
  A_room: {from: 80, to: 200, step: 20, unit: m^2}
  T2: {from: 290, to: 310, step: 5, unit: K}
  eps2: {from: 0.3, to: 0.6, step: 0.1}

steps:
  eps: effective_emissivity(eps1, eps2, 2 * A / A_room)
  Q: eps * sigma * 2 * A * (T1**4 - T2**4)

mistakes:
  one-face:
    steps: {Q: Q / 2}
    says: The tile radiates from both faces.
  parallel-plates:
    steps: {eps: 'effective_emissivity(eps1, eps2)'}
    says: The room is so much larger than the tile that its emissivity drops out.
  product-of-emissivities:
    steps: {eps: eps1 * eps2}
    says: A very large enclosure acts as a black body, whatever its emissivity.

text: |
  A thin grey tile at <<T1>>, of emissivity <<eps1>>, hangs on a fine wire in a workshop. Each of
  its two faces measures <<A>>. The surfaces of the workshop total <<A_room>>, are at <<T2>> and
  have an emissivity of <<eps2>>. Take $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the net rate at which the tile loses heat by radiation.
    answer: Q
    unit: W
    marks: 2

solution: |
  The effective emissivity is $1/[1/\varepsilon_1 + (A_1/A_2)(1/\varepsilon_2 - 1)] = <<eps>>$, in
  effect that of the tile, because $A_1/A_2$ is tiny. With $A_1$ covering both faces,
  $Q = \varepsilon \sigma A_1 (T_1^4 - T_2^4) = <<Q>>$.

examples:
  - given: {A: 10 cm^2, T1: 800 K, eps1: 0.6, A_room: 100 m^2, T2: 300 K, eps2: 0.3}
    expect: {Q: 27.317 W}
  - given: {A: 10 cm^2, eps1: 0.4, A_room: 100 m^2, eps2: 0.5}
    expect: {eps: 0.4}
