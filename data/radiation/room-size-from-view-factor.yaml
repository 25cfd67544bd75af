id: room-size-from-view-factor
title: Size of a cubical room from a view factor
topic: radiation
bloom: 3
difficulty: medium
source: IES 2004

params:
  A1: {from: 0.3, to: 1.2, step: 0.02, unit: m^2}
  F: {from: 0.002, to: 0.008, step: 0.0005}

steps:
  A2: A1 / F
  a: sqrt(A2 / 6)

mistakes:
  one-face:
    steps: {a: sqrt(A2)}
    says: The area found is that of all six faces.
  four-faces:
    steps: {a: sqrt(A2 / 4)}
    says: The floor and ceiling count as well as the walls.

text: |
  A globe lamp with a surface of <<A1>> hangs in an empty cubical room. It intercepts the fraction
  <<F>> of the radiation that leaves the six faces of the room, taken as one diffuse surface.

parts:
  - type: numerical
    ask: How long is an edge of the room?
    answer: a
    unit: m
    marks: 2

solution: |
  The lamp sees only the room, so reciprocity gives the area of the room as $A_{lamp}/F = <<A2>>$.
  This equals $6a^2$, so $a = <<a>>$.

examples:
  - given: {A1: 0.6 m^2, F: 0.004}
    expect: {a: 5 m}
