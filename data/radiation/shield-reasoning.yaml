id: shield-reasoning
title: Reasoning about radiation shields
topic: radiation
bloom: 4
difficulty: medium
source: Original

parts:
  - type: assertion-reason
    pairs:
      - assertion: A thin foil hung between two wide plates reduces the radiation between them.
        reason: The foil adds two surface resistances and one space resistance to the network.
        key: explains
        says: More resistance in series passes less heat.
      - assertion: A shield between infinite parallel plates works best when it is exactly midway.
        reason: The view factor between infinite parallel planes does not depend on their spacing.
        key: assertion-false
        says: Since the view factors do not change, neither does the flux.
      - assertion: Polished aluminium makes a good radiation shield.
        reason: Polished aluminium has a high emissivity.
        key: reason-false
        says: Its emissivity is very low, which gives a large surface resistance.
      - assertion: Polished aluminium makes a good radiation shield.
        reason: Aluminium is less dense than steel.
        key: unrelated
        says: Both are true, but shielding depends on emissivity and not on density.
      - assertion: An insulated, reradiating wall takes in no net radiation.
        reason: Such a wall reflects all the radiation that reaches it, whatever its emissivity.
        key: reason-false
        says: It absorbs some, and emits just as much as it absorbs.

solution: |
  A shield adds $2/\varepsilon_s - 1$ to the resistance of unit area, wherever it hangs between
  infinite plates. What matters is a low emissivity, not density. A reradiating wall has no net
  exchange because it emits as much as it absorbs.
