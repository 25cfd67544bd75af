id: mass-transfer-group-definitions
title: Definitions of the groups in mass transfer
topic: mass-transfer
bloom: 1
difficulty: easy
source: [IES 2008]

parts:
  - type: match
    ask: Match each number with its definition.
    headings: [Number, Definition]
    pairs:
      - [Schmidt, Kinematic viscosity over mass diffusivity]
      - [Lewis, Thermal diffusivity over mass diffusivity]
      - [Prandtl, Kinematic viscosity over thermal diffusivity]
      - [Sherwood, Mass transfer coefficient times length over mass diffusivity]
      - [Stanton (for mass), Mass transfer coefficient over velocity]
      - [Peclet (for mass), Velocity times length over mass diffusivity]

solution: |
  $Sc = \nu/D$, $Le = \alpha/D$, $Pr = \nu/\alpha$, $Sh = h_m L/D$, $St_m = h_m/V$ and $Pe_m = VL/D$.
