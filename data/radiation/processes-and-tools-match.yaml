id: processes-and-tools-match
title: Processes and the tools used for them
topic: radiation
bloom: 1
difficulty: easy
source: [IES 2005, IES 2006, IES 2007, IES 2008]

parts:
  - type: match
    ask: Match each calculation with the law or quantity most closely tied to it.
    headings: [Calculation, Law or quantity]
    pairs:
      - [Radiant exchange between two walls, View factor]
      - [Colour of a glowing body, Wien's displacement law]
      - [Steady conduction through a slab, Fourier's law]
      - [Forced convection from friction data, Stanton number]
      - [Whether a quenched body stays uniform, Biot number]
      - [Free convection from a hot plate, Grashof number]
      - [Outlet temperatures of an exchanger, Effectiveness]

solution: |
  View factors give the geometry of radiant exchange, and Wien's law the peak wavelength.
  Fourier's law gives conducted heat. The Reynolds analogy links friction to the Stanton number. A
  small Biot number means a uniform body, the Grashof number measures buoyancy, and effectiveness
  gives an exchanger's outlets.
