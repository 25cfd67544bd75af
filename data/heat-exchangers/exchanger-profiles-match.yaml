id: exchanger-profiles-match
title: Exchangers and their temperature profiles
topic: heat-exchangers
bloom: 2
difficulty: medium
source: [IES 1994, IES 1997, IES 2004]

parts:
  - type: match
    ask: >-
      Match each exchanger with the graph of its two temperatures against area. The overall
      coefficient is uniform.
    marks: 2
    headings: [Exchanger, Graph]
    pairs:
      - [Parallel flow of two liquids, Two curves that slope in opposite directions]
      - [Counterflow with equal capacity rates, Two sloping straight lines]
      - [Counterflow of two gases with unequal capacity rates, Two curves that slope in the same direction]
      - [Water-cooled condenser, A level line above a curve]
      - [Evaporator heated by hot water, A level line below a curve]
      - [Steam-heated reboiler for a pure liquid, Two level lines]

solution: |
  A change of phase gives a level line: the upper in a condenser, the lower in an evaporator, and
  both in a steam-heated reboiler. In parallel flow one curve falls as the other rises. In
  counterflow both slope the same way, and they are straight if the capacity rates are equal.
