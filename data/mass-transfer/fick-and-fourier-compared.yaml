id: fick-and-fourier-compared
title: Fick's law beside Fourier's
topic: mass-transfer
bloom: 2
difficulty: easy
source: University examination

parts:
  - type: descriptive
    ask: >-
      Write Fick's first law, giving the meaning and SI unit of each symbol. Set it beside Fourier's law, pair off their
      quantities, and give one way in which the likeness breaks down.
    marks: 6
    scheme:
      - {marks: 2, for: 'The law, with its sign, symbols and units'}
      - {marks: 3, for: 'Fourier''s law, and the pairing of fluxes, potentials and transport properties'}
      - {marks: 1, for: 'A limit, such as bulk flow or the jump in concentration at an interface'}

solution: |
  $J_A = -D_{AB}\,dC_A/dx$, with the molar flux $J_A$ in mol/(m² s), the diffusivity $D_{AB}$ in m²/s and the concentration $C_A$
  in mol/m³. Fourier's law is $q = -k\,dT/dx$. So $J_A$ pairs with $q$, $C_A$ with $T$, and $D_{AB}$ with $k$ (or with $\alpha$,
  which has the same unit). Unlike conduction, diffusion can set up a bulk flow; and concentration, unlike temperature, usually
  jumps at an interface between phases.
