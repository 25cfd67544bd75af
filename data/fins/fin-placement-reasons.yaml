id: fin-placement-reasons
title: Reasoning about where fins are fitted
topic: fins
bloom: 4
difficulty: medium
source: IES 2002

parts:
  - type: assertion-reason
    pairs:
      - assertion: A car radiator has its fins on the air side.
        reason: Per unit area, the air film has a much larger resistance than the water film.
        key: explains
        says: Extra area pays most where the resistance is greatest.
      - assertion: A car radiator has its fins on the air side.
        reason: Air gives a higher film coefficient than water does at the same speed.
        key: reason-false
        says: Air gives the lower coefficient, which is why it needs the fins.
      - assertion: In a steam-heated air coil, fins do the most good on the steam side.
        reason: Condensing steam has a much higher film coefficient than air.
        key: assertion-false
        says: The high coefficient is the very reason that the steam side needs no fins.
      - assertion: In a water-to-air heat exchanger the fins are fitted on the air side.
        reason: A fin's temperature changes from its root to its tip.
        key: unrelated
        says: Both are true, but the side is chosen for its low film coefficient.

solution: |
  Fins go on the side with the lower film coefficient, whose resistance controls the heat flow.
  That is the air side, against either water or steam. The change of temperature along a fin sets
  its efficiency and has no bearing on that choice.
