id: heat-carrier-reasons
title: Reasoning about good conductors and coolants
topic: modes
bloom: 2
difficulty: medium
source: [IES 2008, IES 1992]

parts:
  - type: assertion-reason
    pairs:
      - assertion: Glass and plastics conduct heat better than the common metals.
        reason: Metals have far more free electrons than glass and plastics have.
        key: assertion-false
        says: Free electrons make the metals much the better conductors.
      - assertion: Large alternators are filled with hydrogen instead of air to cool their windings.
        reason: Hydrogen conducts heat several times better than air and causes less drag on the rotor.
        key: explains
        says: It has about seven times the conductivity of air and one fourteenth of the density.
      - assertion: Diamond conducts heat better than copper at room temperature.
        reason: Diamond has more free electrons than copper.
        key: reason-false
        says: Diamond is an electrical insulator. Its stiff lattice carries the heat.
      - assertion: Pure metals that conduct electricity well also conduct heat well.
        reason: The same free electrons carry both the charge and most of the heat.
        key: explains
        says: This is the basis of the Wiedemann-Franz law.
      - assertion: Helium conducts heat better than air at the same temperature.
        reason: Helium does not burn in air.
        key: unrelated
        says: Helium conducts well because its light atoms move fast.

solution: |
  In metals, free electrons carry both charge and heat, so metals far outdo glass and plastics. Diamond
  has no free electrons but an exceptionally stiff lattice. Among gases, light molecules move fastest and
  conduct best, whether they burn or not. Hydrogen's high conductivity and low density suit it to cooling
  alternators.
