id: dimensionless-group-by-meaning
title: Naming a dimensionless group from its meaning
topic: convection
bloom: 1
difficulty: easy
source: [IES 2005, IES 2004, IES 1992]

params:
  case:
    rows:
      - {name: the diffusivity of momentum with that of heat, right: Prandtl, w1: Nusselt, w2: Stanton}
      - {name: the heat convected across a layer of fluid with what the same layer would conduct if still, right: Nusselt, w1: Prandtl, w2: Stanton}
      - {name: 'the coefficient $h$ of a forced flow with its heat capacity flux $\rho V c_p$', right: Stanton, w1: Prandtl, w2: Nusselt}

parts:
  - type: mcq
    ask: Which number compares <<case>>?
    right: [<<case_right>> number]
    wrong: [<<case_w1>> number, <<case_w2>> number, Grashof number, Reynolds number, Fourier number]

solution: |
  $Pr = \nu/\alpha$ compares the two diffusivities. $Nu = hL/k$ compares convection with conduction
  through still fluid. $St = h/(\rho V c_p)$ is used in forced convection, as over a flat plate.
