id: evaporation-reason
title: Reasoning about evaporation into air
topic: mass-transfer
bloom: 4
difficulty: medium
source: Original

parts:
  - type: assertion-reason
    pairs:
      - assertion: A wet wick in a stream of unsaturated air settles below the temperature of the air.
        reason: The latent heat of the evaporating water has to be supplied by convection from the air.
        key: explains
        says: Heat flows to the wick only if the wick is the colder.
      - assertion: For water evaporating into air, $h/h_m$ is close to $\rho c_p$.
        reason: The Lewis number of water vapour in air is close to 1.
        key: explains
        says: The factor $Le^{2/3}$ is then close to 1.
      - assertion: Wet cloth dries faster in a breeze than in still air of the same state.
        reason: A breeze raises the saturation pressure of water at a given temperature.
        key: reason-false
        says: The breeze raises the mass transfer coefficient; the saturation pressure is a property.
      - assertion: Warm water cannot evaporate into cooler air whose relative humidity is 100%.
        reason: Evaporation is driven by the difference in vapour concentration between the surface and the air.
        key: assertion-false
        says: The warm surface has the higher vapour concentration, so it still evaporates.
      - assertion: Wet cloth dries faster in a breeze than in still air of the same state.
        reason: Water has a lower molar mass than air.
        key: unrelated
        says: Both are true, but the breeze acts by thinning the concentration layer.

solution: |
  The rate of evaporation is $h_m(\rho_s - \rho_\infty)$. A breeze raises $h_m$; a warm surface raises $\rho_s$, even above
  that of saturated cooler air. An unheated wick draws its latent heat from the air, so it must be colder. In general
  $h/h_m = \rho c_p Le^{2/3}$, and $Le \approx 1$ for water vapour in air.
