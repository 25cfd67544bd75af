id: tube-flow-reason
title: Reasoning about heat transfer in a tube
topic: convection
bloom: 4
difficulty: medium
source: [IES 2000, GATE 1999]

parts:
  - type: assertion-reason
    pairs:
      - assertion: In fully developed laminar tube flow, a modest rise in flow rate leaves the coefficient unchanged.
        reason: The Nusselt number of such a flow is independent of the Reynolds number.
        key: explains
        says: With $Nu$ fixed, $h = Nu\,k/D$ contains no velocity.
      - assertion: Doubling the speed of a turbulent flow in a smooth tube doubles its coefficient.
        reason: The Nusselt number of a turbulent flow rises with the Reynolds number.
        key: assertion-false
        says: The factor is $2^{0.8} = 1.74$.
      - assertion: The local coefficient is higher near the start of a heated tube than far along it.
        reason: The thermal boundary layer is thickest at the start of the heated length.
        key: reason-false
        says: The layer is thinnest at the start, which is why the coefficient is high.
      - assertion: Under a uniform wall flux, the bulk temperature of a liquid rises linearly along a tube.
        reason: The Darcy friction factor of developed laminar flow is $64/Re$.
        key: unrelated
        says: Both are true, but the linear rise comes from the energy balance alone.

solution: |
  Developed laminar flow has a constant $Nu$; turbulent flow has $Nu \propto Re^{0.8}$. Near the start of
  heating the thermal layer is thin and $h$ is high. A uniform flux adds equal heat in each metre, so the
  bulk temperature rises linearly, whatever the friction.
