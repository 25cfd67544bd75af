id: four-surface-missing-view-factor
title: The missing view factor of a four-surface furnace
topic: radiation
bloom: 3
difficulty: medium
source: IES 2001

params:
  F11: {from: 0.06, to: 0.16, step: 0.02}
  F12: {from: 0.25, to: 0.45, step: 0.05}
  F13: {from: 0.12, to: 0.27, step: 0.03}
  A1: {from: 3, to: 6, step: 0.5, unit: m^2}
  A4: {from: 2, to: 8, step: 0.5, unit: m^2}

steps:
  F14: 1 - F11 - F12 - F13
  F41: F14 * A1 / A4

require:
  - F41 < 0.7

mistakes:
  self-view-left-out:
    steps: {F14: 1 - F12 - F13}
    says: The roof is concave, and its view of itself counts in the sum.
  areas-swapped:
    steps: {F41: F14 * A4 / A1}
    says: Reciprocity reads $A_1 F_{14} = A_4 F_{41}$.
  no-reciprocity:
    steps: {F41: F14}
    says: That is $F_{14}$; the question asks for the other direction.

text: |
  A closed furnace is divided into four zones. From the arched roof (zone 1, area <<A1>>) the view
  factors are $F_{11} = <<F11>>$, $F_{12} = <<F12>>$ and $F_{13} = <<F13>>$. Zone 4 has an area of
  <<A4>>.

parts:
  - type: numerical
    ask: Find $F_{41}$.
    answer: F41
    marks: 2
    bounds: [0, 1]

solution: |
  The four view factors from the roof add up to 1, so $F_{14} = <<F14>>$. By reciprocity
  $F_{41} = A_1 F_{14}/A_4 = <<F41>>$.

examples:
  - given: {F11: 0.1, F12: 0.4, F13: 0.25, A1: 4 m^2, A4: 2 m^2}
    expect: {F41: 0.5}
