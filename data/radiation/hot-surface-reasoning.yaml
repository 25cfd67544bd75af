id: hot-surface-reasoning
title: Reasoning about emission from hot surfaces
topic: radiation
bloom: 4
difficulty: medium
source: [IES 1998, IES 2002]

parts:
  - type: assertion-reason
    pairs:
      - assertion: Radiation overtakes free convection as a surface becomes very hot.
        reason: >-
          Emission grows as the fourth power of absolute temperature, while convection grows
          roughly as the temperature difference.
        key: explains
        says: The faster-growing mode must take over.
      - assertion: >-
          The radiation that a furnace wall emits has the same spectrum as the hotter flame that
          heats it.
        reason: Black surfaces at the same temperature have the same spectrum.
        key: assertion-false
        says: A wall emits according to its own temperature and surface.
      - assertion: Steel glows first dull red and then yellow as it is heated.
        reason: The wavelength of peak emission grows with temperature.
        key: reason-false
        says: The peak moves to shorter wavelengths.
      - assertion: A small hole in a large isothermal cavity acts as a black surface.
        reason: Thermal radiation travels through a vacuum at the speed of light.
        key: unrelated
        says: >-
          Both are true, but the hole is black because entering rays are absorbed over many
          reflections.
      - assertion: A small hole in a large isothermal cavity acts as a black surface.
        reason: >-
          A ray that enters is almost wholly absorbed, over many reflections, before it can leave.
        key: explains
        says: An opening that returns nothing is a perfect absorber.

solution: |
  Emission varies as $T^4$ and so outgrows convection. Its spectrum is set by the emitter's own
  temperature, and moves to shorter wavelengths on heating. A cavity is black because it traps
  entering rays by repeated reflection; the speed of light plays no part.
