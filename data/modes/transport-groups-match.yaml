id: transport-groups-match
title: Diffusivities and the groups formed from them
topic: modes
bloom: 1
difficulty: medium
source: [IES 2001]

text: |
  A fluid has density $\rho$, viscosity $\mu$, specific heat $c$ and conductivity $k$. A species diffuses
  through it with coefficient $D$. Its mass transfer coefficient is $h_m$ at a surface of length $L$.

parts:
  - type: match
    ask: Match each expression with its name.
    headings: [Expression, Name]
    pairs:
      - ['$k/(\rho c)$', Thermal diffusivity]
      - ['$\mu/\rho$', Kinematic viscosity]
      - ['$\mu/(\rho D)$', Schmidt number]
      - ['$k/(\rho c D)$', Lewis number]
      - ['$h_m L/D$', Sherwood number]
      - ['$\mu c/k$', Prandtl number]

solution: |
  Heat diffuses with $\alpha = k/(\rho c)$, momentum with $\nu = \mu/\rho$ and mass with $D$. Their ratios
  are $Pr = \nu/\alpha$, $Sc = \nu/D$ and $Le = \alpha/D$. The Sherwood number $h_m L/D$ is the
  counterpart of the Nusselt number.
