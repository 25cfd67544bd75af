id: what-sets-free-convection
title: Quantities that set a free-convection coefficient
topic: convection
bloom: 2
difficulty: easy
source: [IES 1992]

parts:
  - type: msq
    ask: On which of these does the Rayleigh number of an isothermal upright plate in a quiet liquid depend?
    right:
      - The dynamic viscosity of the liquid
      - The expansion coefficient of the liquid
      - The acceleration due to gravity
      - The density of the liquid
      - The height of the plate
    wrong:
      - The velocity of an approaching stream
      - The conductivity of the plate
      - The surface tension of the liquid
      - The specific heat of the plate
      - The latent heat of the liquid

solution: |
  $Ra = g \beta\,\Delta T L^3 \rho^2 c_p/(\mu k)$, in which $L$ is the height and every property is the
  liquid's. No velocity is imposed in free convection, and with no phase change neither surface tension
  nor latent heat enters.
