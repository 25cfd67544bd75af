id: what-raises-diffusivity
title: What raises a diffusion coefficient
topic: mass-transfer
bloom: 2
difficulty: medium
source: [IES 2006]

params:
  case:
    rows:
      - {name: a dilute solute in a liquid, r2: Using a less viscous solvent, w1: Using a more viscous solvent, w2: Doubling the pressure from 1 bar}
      - {name: one ideal gas in another, r2: Lowering the total pressure, w1: Raising the total pressure, w2: Widening the diffusion path}

parts:
  - type: mcq
    ask: Which change markedly raises the diffusion coefficient of <<case>>?
    right: [Raising the temperature, <<case_r2>>]
    wrong: [<<case_w1>>, <<case_w2>>, Lowering the temperature, Steepening the gradient, Shortening the path]

solution: |
  In a liquid $D \propto T/\mu$, and pressure hardly matters. In an ideal gas $D \propto T^{3/2}/p$. The diffusivity is
  a property of the mixture: the gradient and the path change the flow of the species, but not $D$.
