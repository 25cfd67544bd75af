id: kinds-of-boiling
title: Names for the kinds of boiling
topic: boiling-condensation
bloom: 1
difficulty: easy
source: [IES 2009]

parts:
  - type: match
    ask: Match each term with the feature that defines it.
    headings: [Term, Defining feature]
    pairs:
      - [Pool boiling, The liquid is stirred by nothing but buoyancy and bubbles]
      - [Forced-convection boiling, The liquid is pumped along the heated surface]
      - [Subcooled boiling, The bulk of the liquid is below saturation]
      - [Saturated boiling, The bulk of the liquid is at its boiling point]
      - [Film boiling, A lasting blanket of vapour covers the surface]
      - [Transition boiling, The flux falls as the surface gets hotter]

solution: |
  Pool and forced-convection boiling differ in what moves the liquid; subcooled and saturated boiling in its bulk
  temperature. Transition boiling is the falling part of the boiling curve, and film boiling the part beyond it,
  where the vapour blanket is stable.
