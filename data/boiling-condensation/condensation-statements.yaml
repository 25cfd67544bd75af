id: condensation-statements
title: Facts of condensation
topic: boiling-condensation
bloom: 2
difficulty: medium
source: [IES 1998, IES 1996]

parts:
  - type: statements
    ask: Which of these statements about condensation are true?
    right:
      - A condensate that does not wet the wall gathers into drops.
      - The Reynolds number of a film can be found from its mass flow per unit width.
      - A long, slender tube with a laminar film condenses more when horizontal than when upright.
      - Dropwise condensation gives a higher coefficient than film condensation.
    wrong:
      - Pure benzene vapour condenses in drops on clean metal.
      - Fast vapour flow in the direction of drainage lowers the coefficient.
      - The lowest tube in a column of horizontal tubes has the highest coefficient.
      - A trace of air in steam raises the coefficient.

solution: |
  Drops form on a non-wetted wall and transfer heat better; organic liquids such as benzene wet metals and form
  films. A film has $Re = 4\dot m/(\mu b)$, with $b$ the wetted width. It is thinner on a horizontal tube and under
  a following vapour flow, and thicker on lower tubes. Air blankets the interface and cuts the coefficient sharply.
