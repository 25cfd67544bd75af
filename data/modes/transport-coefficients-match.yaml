id: transport-coefficients-match
title: The property behind each kind of transport
topic: modes
bloom: 1
difficulty: easy
source: [IES 1996]

parts:
  - type: match
    ask: Match each process with the quantity that characterises it.
    headings: [Process, Quantity]
    pairs:
      - [Spread of momentum through a fluid, Kinematic viscosity]
      - [Spread of a solute through a still liquid, Mass diffusivity]
      - [Spread of heat through a solid, Thermal diffusivity]
      - [Flow of charge along a wire, Electrical conductivity]
      - [Radiation from a grey surface, Emissivity]
      - [Seepage of water through sand, Permeability]

solution: |
  Momentum, mass and heat diffuse at rates set by the kinematic viscosity, the mass diffusivity and the
  thermal diffusivity, all in m²/s. Ohm's law uses the electrical conductivity, and Darcy's law of seepage
  the permeability. Emissivity compares a surface's radiation with that of a black body.
