id: diffusion-reason
title: Reasoning about diffusion
topic: mass-transfer
bloom: 2
difficulty: medium
source: Original

parts:
  - type: assertion-reason
    pairs:
      - assertion: Carbon dioxide diffuses far faster through air than through water.
        reason: Molecules in a gas travel much further between collisions than those in a liquid.
        key: explains
        says: The long free path makes gas diffusivities about ten thousand times larger.
      - assertion: Compressing a gas mixture at constant temperature raises its diffusion coefficient.
        reason: Compressing a gas at constant temperature raises its molar concentration.
        key: assertion-false
        says: The diffusivity is inversely proportional to the pressure.
      - assertion: Fick's law is written with a minus sign.
        reason: A species diffuses towards the region where it is more concentrated.
        key: reason-false
        says: It diffuses down its gradient, which is what the sign expresses.
      - assertion: Steel is carburised at a high temperature to save time.
        reason: Mass diffusivity has the same units as kinematic viscosity.
        key: unrelated
        says: Both are true, but the time is saved because diffusivity in a solid rises steeply with temperature.

solution: |
  A species diffuses from high to low concentration, hence the minus sign. Diffusivity, in m²/s, is largest in gases,
  where free paths are long, and there it varies as $1/p$. In solids it rises steeply with temperature.
