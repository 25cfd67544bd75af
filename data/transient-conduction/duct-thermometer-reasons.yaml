id: duct-thermometer-reasons
title: Reasoning about the errors of a thermometer
topic: transient-conduction
bloom: 4
difficulty: medium
source: [IAS 2000, GATE 1994]

parts:
  - type: assertion-reason
    pairs:
      - assertion: A bare thermocouple in hot gas, inside a duct with cool walls, settles below the gas temperature.
        reason: The junction radiates to the walls, and must be cooler than the gas to make up that loss by convection.
        key: explains
        says: In the steady state the convective gain equals the radiative loss.
      - assertion: A bare thermocouple in hot gas, inside a duct with cool walls, reads true if it is left long enough.
        reason: The lag of a lumped sensor dies away exponentially after a step change.
        key: assertion-false
        says: The lag dies away, but the radiation error is steady.
      - assertion: A thermometer responds more quickly when the gas flows past it faster.
        reason: The film coefficient on a bulb is directly proportional to the gas speed.
        key: reason-false
        says: The coefficient rises roughly as the square root of the speed.
      - assertion: A fine thermocouple bead follows a changing gas temperature better than a large one does.
        reason: The voltage of a thermocouple depends on the pair of metals used.
        key: unrelated
        says: Both are true, but the fine bead is quick because of its small volume for its area.

solution: |
  A sensor has a passing error, its lag, which decays with $\tau = \rho c V/(hA)$. A small bead or a
  faster gas shortens it, though $h$ grows more slowly than the speed; the voltage has no part in it.
  It also has a lasting error when it radiates to cool walls, which makes it read low.
