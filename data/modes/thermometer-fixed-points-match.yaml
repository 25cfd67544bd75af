id: thermometer-fixed-points-match
title: Reference temperatures for calibrating thermometers
topic: modes
bloom: 1
difficulty: medium
source: [IES 1992]

parts:
  - type: match
    ask: Match each change of phase, at one atmosphere, with its temperature to the nearest few degrees.
    headings: [Change of phase, Temperature]
    pairs:
      - [Oxygen boils, −183 °C]
      - [Mercury freezes, −39 °C]
      - [Tin freezes, 232 °C]
      - [Sulphur boils, 445 °C]
      - [Antimony freezes, 631 °C]
      - [Gold freezes, 1064 °C]

solution: |
  A pure substance changes phase at a repeatable temperature, which makes it a good reference. Oxygen
  boils at −183 °C and sulphur at 445 °C. Mercury freezes at −39 °C, tin at 232 °C, antimony at 631 °C
  and gold at 1064 °C.
