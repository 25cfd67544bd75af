id: convection-coefficient-factors
title: What a convection coefficient depends on
topic: modes
bloom: 2
difficulty: easy
source: University examination

parts:
  - type: msq
    ask: >-
      Air of given temperature is blown fast along a plate whose surface is held at a fixed temperature.
      Which of these affect the mean convection coefficient?
    right:
      - The speed of the stream
      - The viscosity of the air
      - The conductivity of the air
      - The length of the plate
      - The turbulence in the stream
    wrong:
      - The density of the plate
      - The emissivity of the plate
      - The specific heat of the plate
      - The conductivity of the plate
      - The colour of the plate

solution: |
  The coefficient is set by the boundary layer, and so by the speed and turbulence of the stream, the
  properties of the fluid, and the shape and length of the surface. Once the surface temperature is
  fixed, the material beneath does not matter. Colour and emissivity affect radiation alone.
