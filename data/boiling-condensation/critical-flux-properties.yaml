id: critical-flux-properties
title: What the critical heat flux depends on
topic: boiling-condensation
bloom: 2
difficulty: medium
source: [IES 1993]

parts:
  - type: msq
    ask: Which of these appear in Zuber's expression for the critical flux on a large horizontal heater in a saturated pool?
    right:
      - The latent heat of vaporisation
      - The density of the vapour
      - The density of the liquid
      - The surface tension
      - The acceleration due to gravity
    wrong:
      - The excess temperature of the heater
      - The conductivity of the heater
      - The viscosity of the liquid
      - The specific heat of the liquid
      - The emissivity of the heater

solution: |
  $q_{max} = C\,h_{fg} \sqrt{\rho_v}\,[\sigma g (\rho_l - \rho_v)]^{1/4}$, with $\sigma$ the surface tension. The
  limit is set by the stability of the vapour jets, so nothing about the heater appears, nor the liquid's viscosity
  or specific heat.
