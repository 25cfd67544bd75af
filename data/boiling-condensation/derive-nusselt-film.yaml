id: derive-nusselt-film
title: Deriving the thickness of a condensate film
topic: boiling-condensation
bloom: 4
difficulty: hard
source: University examination

parts:
  - type: descriptive
    ask: >-
      A still, saturated vapour condenses on an isothermal upright plate. State the assumptions of Nusselt's theory,
      and derive the thickness of the film and the local coefficient at a distance $x$ below the top.
    marks: 8
    scheme:
      - {marks: 2, for: 'Laminar film, constant properties, no inertia, pure conduction; no shear and saturation at the interface'}
      - {marks: 2, for: The velocity profile and the mass flow per unit width}
      - {marks: 2, for: The balance between conduction and the latent heat of new condensate}
      - {marks: 2, for: 'The thickness, and $h_x = k_l/\delta$'}

solution: |
  Take a laminar film with constant properties, no inertia and a linear temperature profile. Its free surface is at
  $T_{sat}$ and feels no shear. Weight then balances viscous stress, so
  $u = g(\rho_l - \rho_v)(\delta y - y^2/2)/\mu_l$, and the flow per unit width is
  $\Gamma = g \rho_l (\rho_l - \rho_v) \delta^3/(3\mu_l)$. The energy balance is
  $h_{fg}\,d\Gamma/dx = k_l\,\Delta T/\delta$. Integrating from $\delta = 0$ at the top,
  $$\delta = \left[\frac{4 \mu_l k_l\,\Delta T\,x}{g \rho_l (\rho_l - \rho_v) h_{fg}}\right]^{1/4}, \qquad h_x = \frac{k_l}{\delta}.$$
