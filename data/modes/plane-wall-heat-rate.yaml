id: plane-wall-heat-rate
title: Resistance and heat rate of a kiln wall
topic: modes
bloom: 3
difficulty: easy
source: [IES 2005, IES 2006, IES 2007]

params:
  L: {from: 20, to: 45, step: 2.5, unit: cm}
  A: {from: 2, to: 9, step: 0.5, unit: m^2}
  k: {from: 0.4, to: 1.2, step: 0.05, unit: W/(m*K)}
  dT: {from: 60, to: 300, step: 20, unit: delta_K}

steps:
  R: {expr: 'resistance_wall(L, k, A)', unit: K/W}
  Q: dT / R

mistakes:
  area-left-out:
    steps: {R: L / (k * metre**2)}
    says: $L/k$ is the resistance of one square metre. Divide it by the area of the wall.
  multiplied-by-area:
    steps: {R: L * A / (k * metre**4)}
    says: A larger wall offers less resistance, so the area belongs in the denominator.

text: |
  One side of a drying kiln is a brick wall of area <<A>>, thickness <<L>> and conductivity <<k>>.
  In steady running its inner face is <<dT>> hotter than its outer face.

parts:
  - {type: numerical, ask: Find the conduction resistance of the whole wall., answer: R, unit: K/W}
  - {type: numerical, ask: Find the rate at which heat passes through it., answer: Q, unit: W}

solution: |
  $R = L/(kA) = <<L in m bare>>/(<<k bare>> \times <<A bare>>) = <<R>>$, and Fourier's law then
  reads $Q = \Delta T/R = <<Q>>$.

examples:
  - given: {L: 25 cm, A: 1 m^2, k: 0.5 W/(m*K), dT: 60 delta_K}
    expect: {Q: 120 W}
  - given: {L: 0.6 m, A: 1.5 m^2, k: 0.4 W/(m*K)}
    expect: {R: 1 K/W}
