id: surface-number-reasons
title: Reasoning about Biot and Nusselt numbers for pins and wires
topic: fins
bloom: 4
difficulty: hard
source: [IES 2001, IES 2007]

parts:
  - type: assertion-reason
    pairs:
      - assertion: The Nusselt number of a fine wire in nearly still air cannot be less than one.
        reason: The Nusselt number compares the conduction resistance of a layer of still fluid with the convection resistance.
        key: assertion-false
        says: The layer round a fine wire is far thicker than its diameter, so $hd/k$ can be below one.
      - assertion: The temperature of a slender metal pin in air is nearly uniform over each cross-section.
        reason: The Biot number based on the pin's radius is far below one.
        key: explains
        says: Conduction across the pin is much easier than convection from it.
      - assertion: A stubby plastic pin in boiling water can lower the heat flow from the wall that carries it.
        reason: The Biot number of such a pin is far below one.
        key: reason-false
        says: With a high $h$ and a low $k$ the Biot number is far above one, and the pin insulates.
      - assertion: A slender copper pin in air has an effectiveness well above one.
        reason: The Biot and Nusselt numbers both have no dimensions.
        key: unrelated
        says: Both are true, but it is the small size of the Biot number that makes the pin effective.

solution: |
  Both numbers are dimensionless. The Biot number uses the solid's conductivity: when it is small a
  pin is uniform across its section and effective, and when it is above one the pin insulates. The
  Nusselt number uses the fluid's conductivity, and sets a still layer of a chosen thickness against
  the real film. For a fine wire the film is much thicker than the diameter, so it can be below one.
