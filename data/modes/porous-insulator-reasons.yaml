id: porous-insulator-reasons
title: Reasoning about insulating materials
topic: modes
bloom: 2
difficulty: easy
source: [IES 2009]

parts:
  - type: assertion-reason
    pairs:
      - assertion: A slab of cork conducts heat poorly.
        reason: Most of its volume is gas, held still in tiny cells.
        key: explains
        says: Still gas conducts very little, and small cells stop it circulating.
      - assertion: Glass wool insulates less well when it is soaked.
        reason: Water conducts heat less well than the air that it displaces.
        key: reason-false
        says: Water conducts over twenty times better than air.
      - assertion: Crushing a foam into a solid sheet lowers its conductivity.
        reason: A solid plastic conducts heat better than still air does.
        key: assertion-false
        says: Crushing removes the gas that did the insulating.
      - assertion: Expanded polystyrene has a low thermal conductivity.
        reason: Polystyrene softens at about 100 °C.
        key: unrelated
        says: Softening limits where it can be used. Trapped gas is why it insulates.
      - assertion: The evacuated gap of a vacuum flask passes almost no heat by conduction or convection.
        reason: Both of those modes need matter to carry the energy.
        key: explains
        says: Radiation alone can cross a vacuum.

solution: |
  Cork, wools and foams insulate because they hold gas still, and gas conducts far worse than solids or
  water. Crushing or soaking them therefore raises their conductivity, while their softening point has
  no bearing on it. Removing the gas, as in a flask, leaves only radiation.
