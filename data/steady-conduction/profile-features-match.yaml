id: profile-features-match
title: Reading the features of a temperature profile
topic: steady-conduction
bloom: 4
difficulty: medium
source: [IES 1998]

parts:
  - type: match
    ask: Match each feature of a steady profile through a flat assembly with its cause.
    headings: [Feature of the profile, Cause]
    pairs:
      - [Zero slope just at an outer face, Adiabatic or guard-heated surface]
      - [A sudden step where two solids meet, Contact resistance]
      - [A rounded peak inside one layer, Heat generated through a volume]
      - [A straight fall much steeper than in the layers on both sides, Layer of low conductivity]
      - [A straight fall much gentler than in the layers on both sides, Layer of high conductivity]
      - [A sharp peak at a joint with a straight fall on each side, Thin foil heater]
    marks: 2

solution: |
  The slope is $-q/k$. It is zero at a face that passes no heat, steep in a poor conductor and gentle in a
  good one. Heat flows both ways from a peak, so a peak marks a source: rounded if the source is spread
  through a volume, sharp if it is a thin foil. A step is the drop across a contact resistance.
