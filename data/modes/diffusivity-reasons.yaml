id: diffusivity-reasons
title: Reasoning about thermal diffusivity
topic: modes
bloom: 2
difficulty: medium
source: [IES 1992, IES 2006]

parts:
  - type: assertion-reason
    pairs:
      - assertion: Thermal diffusivity has the same value in every system of units.
        reason: Thermal diffusivity has the dimensions of area divided by time.
        key: assertion-false
        says: A quantity with dimensions changes its numerical value with the units.
      - assertion: A change of temperature spreads faster through copper than through still air.
        reason: Copper has a higher thermal diffusivity than air at room conditions.
        key: explains
        says: Copper has about 117 mm²/s and air about 22 mm²/s.
      - assertion: Still air has a higher thermal diffusivity than liquid water.
        reason: Air has a higher thermal conductivity than liquid water.
        key: reason-false
        says: Water conducts over twenty times better, but stores thousands of times more heat per unit volume.
      - assertion: Silver has a higher thermal diffusivity than stainless steel.
        reason: Thermal diffusivity has the same SI unit as kinematic viscosity.
        key: unrelated
        says: Both are in m²/s, but it is the high conductivity of silver that sets it apart.

solution: |
  Diffusivity is $\alpha = k/(\rho c)$. Like kinematic viscosity it is in m²/s, so its value depends on the
  units. It sets how fast a temperature change spreads. In mm²/s it is about 170 for silver, 117 for
  copper, 22 for air, 4 for stainless steel and 0.15 for water. Air outdoes water through its tiny
  $\rho c$, though it conducts far worse.
