id: generation-results-match
title: Standard results for uniform generation
topic: critical-insulation
bloom: 2
difficulty: medium
source: [IES 1998, IES 2001]

parts:
  - type: match
    ask: >-
      A body of conductivity k generates q per unit volume, steadily, and is cooled evenly with a
      coefficient h. R is its radius or half-thickness. Match each temperature difference with its value.
    headings: [Difference, Value]
    pairs:
      - [Centre to surface of a large plate, qR²/(2k)]
      - [Axis to surface of a long rod, qR²/(4k)]
      - [Centre to surface of a sphere, qR²/(6k)]
      - [Surface to fluid for a large plate, qR/h]
      - [Surface to fluid for a long rod, qR/(2h)]
      - [Surface to fluid for a sphere, qR/(3h)]
    marks: 2

solution: |
  The volume over the area is $R/n$, with $n$ = 1, 2 and 3 for a plate, rod and sphere. The surface
  is therefore $qR/(nh)$ above the fluid. The flux at $r$ is $qr/n$, and integrating Fourier's law
  puts the centre $qR^2/(2nk)$ above the surface.
