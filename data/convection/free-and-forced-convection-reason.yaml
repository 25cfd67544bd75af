id: free-and-forced-convection-reason
title: Reasons behind free and forced convection
topic: convection
bloom: 2
difficulty: medium
source: [IES 2009, IES 1996]

parts:
  - type: assertion-reason
    pairs:
      - assertion: A hot casting in air cools faster under a strong fan than in a quiet room.
        reason: A fan drives the air far faster than buoyancy does, which thins the boundary layer.
        key: explains
        says: A thinner layer means a steeper gradient at the wall, and a higher coefficient.
      - assertion: A hot horizontal plate loses more heat to still air from its top than from its underside.
        reason: Warmed air rises freely from the top, but is held against the underside.
        key: explains
        says: The layer under the plate is stable and can escape only round the edges.
      - assertion: A hot horizontal plate loses more heat to still air from its top than from its underside.
        reason: The Prandtl number of air is close to 0.7.
        key: unrelated
        says: Both are true, but the Prandtl number is the same above and below the plate.
      - assertion: Free convection from a hot wall all but stops in an orbiting laboratory.
        reason: Air in orbit no longer expands when it is heated.
        key: reason-false
        says: The air still expands, but in free fall that gives no buoyancy.
      - assertion: The free-convection coefficient of a wall is independent of the wall's temperature.
        reason: Free convection is driven by differences of density.
        key: assertion-false
        says: A hotter wall drives a faster flow, so the coefficient rises.

solution: |
  Buoyancy needs both a density difference and gravity, and grows with the temperature difference. It
  gives low speeds and thick layers, so a fan does much better. Warm air leaves the top of a hot plate
  easily but is trapped beneath it; the Prandtl number plays no part in that contrast.
