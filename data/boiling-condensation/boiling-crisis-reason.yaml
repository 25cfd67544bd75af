id: boiling-crisis-reason
title: Reasoning about the boiling crisis
topic: boiling-condensation
bloom: 4
difficulty: medium
source: [IES 2003]

parts:
  - type: assertion-reason
    pairs:
      - assertion: When the flux from an electric heater in a pool is pushed past the critical value, the heater suddenly cools.
        reason: Past the critical flux, bubbles merge and cover the heater with vapour.
        key: assertion-false
        says: The vapour insulates the heater, so its temperature leaps up.
      - assertion: An electric heater in a pool may melt if its flux is pushed past the critical value.
        reason: A blanket of vapour forms, which needs a far larger temperature difference to pass the same flux.
        key: explains
        says: The heater jumps to the film-boiling branch at the same flux.
      - assertion: A drop of water can last longer on a very hot pan than on a moderately hot one.
        reason: The latent heat of the drop rises with the temperature of the pan.
        key: reason-false
        says: The latent heat is unchanged; the drop floats on a cushion of vapour.
      - assertion: In transition boiling, the flux falls as the surface gets hotter.
        reason: The saturation temperature of water rises with its pressure.
        key: unrelated
        says: Both are true, but the flux falls because vapour covers more and more of the surface.

solution: |
  Vapour conducts poorly. As it spreads over a surface the flux falls, at any fixed pressure, and a full cushion of
  it lets a drop survive on a very hot pan. A heater whose flux is imposed must answer with a leap in temperature.
