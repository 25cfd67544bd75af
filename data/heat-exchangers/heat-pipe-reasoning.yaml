id: heat-pipe-reasoning
title: Reasoning about heat pipes
topic: heat-exchangers
bloom: 4
difficulty: medium
source: IES 2000

parts:
  - type: assertion-reason
    pairs:
      - assertion: >-
          A heat pipe can have many times the conductance of a copper bar of the same size.
        reason: Its vapour carries latent heat along it with very little fall in temperature.
        key: explains
        says: A large heat flow with a small temperature drop is a large conductance.
      - assertion: A heat pipe with a wick can work in orbit.
        reason: Its condensate is returned to the evaporator by gravity.
        key: reason-false
        says: The wick returns the liquid by capillary action.
      - assertion: A heat pipe needs an external pump to circulate its fluid.
        reason: Its fluid evaporates at the hot end and condenses at the cold end.
        key: assertion-false
        says: The vapour moves under its own pressure difference, and the wick returns the liquid.
      - assertion: A heat pipe with a wick can return its liquid against a small head of gravity.
        reason: The latent heat of water falls as its saturation temperature rises.
        key: unrelated
        says: Both are true, but the liquid is lifted by surface tension in the wick.

solution: |
  Evaporation at one end and condensation at the other carry latent heat with hardly any
  temperature drop. Capillary action in the wick returns the liquid, with no pump and no need of
  gravity, and can lift it a little. That latent heat falls with temperature is true, but has
  nothing to do with this lift.
