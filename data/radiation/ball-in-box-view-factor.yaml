id: ball-in-box-view-factor
title: View factor from a cubical box to a ball inside it
topic: radiation
bloom: 3
difficulty: easy
source: IES 2009

params:
  D: {from: 20, to: 60, step: 1, unit: cm}
  a: {from: 40, to: 90, step: 2, unit: cm}

steps:
  A1: pi * D**2
  A2: 6 * a**2
  F21: A1 / A2

require:
  - D <= a

mistakes:
  projected-area:
    steps: {A1: pi * D**2 / 4}
    says: The whole surface of the ball counts, $\pi D^2$.
  four-faces:
    steps: {A2: 4 * a**2}
    says: A cube has six faces.

text: |
  A ball of diameter <<D>> is centred in a closed cubical box of inside edge <<a>>.

parts:
  - type: numerical
    ask: Find the view factor from the whole inner surface of the box to the ball.
    answer: F21
    marks: 2
    bounds: [0, 1]

solution: |
  All that leaves the ball reaches the box, so by reciprocity the view factor back is the ratio of
  the areas: $\pi D^2/(6a^2) = <<A1>>/<<A2>> = <<F21>>$. A ball that touched the faces would give
  $\pi/6$.

examples:
  - given: {D: 1 m, a: 1 m}
    expect: {F21: 0.5236}
