id: dome-view-factors
title: View factors under a domed roof
topic: radiation
bloom: 3
difficulty: medium
source: [IES 2001, IES 2004, IES 2005]

params:
  a: {from: 2, to: 6, step: 0.1, unit: m}
  H: {from: 1, to: 5, step: 0.1, unit: m}

steps:
  A1: pi * (a**2 + H**2)
  A2: pi * a**2
  F12: A2 / A1
  F11: 1 - F12

require:
  - H < 0.95 * a
  - H > 0.35 * a

mistakes:
  taken-as-hemisphere:
    steps: {A1: 2 * pi * a**2}
    says: The dome is lower than a hemisphere, so its area is less than twice that of the floor.
  no-reciprocity:
    steps: {F12: 1}
    says: The floor sees only the dome, but the dome also sees itself.

text: |
  The roof of a kiln is a spherical cap (surface 1) that rises $H = <<H>>$ above a flat circular
  floor (surface 2) of radius $a = <<a>>$. The area of such a cap is $\pi(a^2 + H^2)$.

figure: ../figures/view-dome.svg

parts:
  - type: numerical
    ask: Find the view factor from the inside of the dome to the floor.
    answer: F12
    marks: 2
    bounds: [0, 1]
  - type: numerical
    ask: Find the view factor from the inside of the dome to itself.
    answer: F11
    marks: 1
    tolerance: 3%
    bounds: [0, 1]

solution: |
  The floor sees only the dome, so $F_{21} = 1$. With $A_1 = <<A1>>$ and $A_2 = <<A2>>$,
  reciprocity gives $F_{12} = A_2/A_1 = <<F12>>$, and summation gives $F_{11} = <<F11>>$. For a
  hemisphere both would be one half.

examples:
  - given: {a: 1 m, H: 1 m}
    expect: {F12: 0.5, F11: 0.5}
