id: groups-and-their-uses
title: Where each dimensionless number is used
topic: convection
bloom: 1
difficulty: easy
source: [IES 2007, IES 2006, IES 2004, IES 2003, IES 1993]

parts:
  - type: match
    ask: Match each number with its usual job.
    headings: [Number, Job]
    pairs:
      - [Stanton, Relating forced convection to skin friction]
      - [Grashof, Measuring the strength of a buoyant flow]
      - [Peclet, Correlating data for liquid metals as the product of Re and Pr]
      - [Sherwood, Expressing a mass transfer coefficient]
      - [Fourier, Scaling time in unsteady conduction]
      - [Biot, Testing whether a solid has one temperature]
      - [Mach, Testing whether a gas flow is compressible]

solution: |
  $St$ appears in the Reynolds analogy, $Gr$ in free convection and $Pe = Re\,Pr$ in forced convection at
  small $Pr$. $Sh$ is the dimensionless mass transfer coefficient and $Fo$ the dimensionless time. A small
  $Bi$ means a uniform solid, and a small Mach number an incompressible flow.
