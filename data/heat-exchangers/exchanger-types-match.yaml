id: exchanger-types-match
title: Kinds of heat exchanger and where they are found
topic: heat-exchangers
bloom: 1
difficulty: easy
source: [IES 1995, IES 2008]

parts:
  - type: match
    ask: Match each piece of equipment with its kind.
    headings: [Equipment, Kind]
    pairs:
      - [Wet cooling tower, Direct contact between the streams]
      - [Ljungström air preheater, Rotary regenerator]
      - [Power station surface condenser, Large shell and tube]
      - [Steam coil that heats room air, Round tubes with outside fins]
      - [Spacecraft gas-to-gas cooler, Compact plate-fin core]
      - [Milk pasteuriser, Gasketed stack of plates]
      - [Blast furnace stove, Fixed-bed regenerator]

solution: |
  A cooling tower mixes water and air. A Ljungström wheel turns a storage matrix through two
  gases, while a blast furnace stove switches the flows through fixed brickwork. Condensers are
  shell-and-tube units. Air heaters have fins on the air side, and plate-fin cores save mass and
  volume in spacecraft. Gasketed plates open for cleaning, as a dairy needs.
