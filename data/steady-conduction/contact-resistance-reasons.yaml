id: contact-resistance-reasons
title: Reasoning about joints between solids
topic: steady-conduction
bloom: 2
difficulty: medium
source: Original

parts:
  - type: assertion-reason
    pairs:
      - assertion: Grease between a transistor and its heat sink lowers the temperature of the transistor.
        reason: The grease fills the gaps in the joint and conducts better than the air that it displaces.
        key: explains
        says: Replacing the air lowers the contact resistance.
      - assertion: The temperature drops abruptly across a dry joint that carries heat.
        reason: Some of the heat is steadily used up in the joint.
        key: reason-false
        says: The flux is the same on both sides. The drop is the flux times the contact resistance.
      - assertion: Clamping two metal plates more tightly raises their contact resistance.
        reason: Pressure flattens the high spots and enlarges the true area of contact.
        key: assertion-false
        says: A larger area of contact lowers the resistance.
      - assertion: A dry joint between rough plates has more resistance in a vacuum than in air.
        reason: Contact resistance for unit area is expressed in m²·K/W.
        key: unrelated
        says: The resistance rises because no gas is left to conduct across the gaps.

solution: |
  Real surfaces touch only at their high spots, so a joint has a resistance (in m²·K/W) and shows a drop
  in temperature, though no heat is lost in it. Pressure enlarges the spots and grease bridges the gaps,
  and both lower the resistance. A vacuum removes the gas from the gaps and raises it.
