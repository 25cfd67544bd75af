id: film-reynolds-number-formula
title: Reynolds number of a condensate film
topic: boiling-condensation
bloom: 3
difficulty: medium
source: [IES 1998]

text: |
  Condensate of dynamic viscosity $\mu$ leaves the foot of an upright tube of outside diameter $D$, as a thin film,
  at the mass flow rate $m$.

parts:
  - type: formula
    ask: Write the Reynolds number of the film there, based on its hydraulic diameter.
    answer: 4 * m / (pi * D * mu)
    symbols: [m, D, mu]
    wrong: [m / (pi * D * mu), 2 * m / (pi * D * mu), 4 * m / (D * mu), 4 * m / (pi * D^2 * mu)]
    marks: 2

solution: |
  A film of thickness $\delta$ has the flow area $\pi D \delta$ and wets the perimeter $\pi D$, so its hydraulic
  diameter is $4\delta$. With $\rho V = m/(\pi D \delta)$, $Re = 4m/(\pi D \mu)$.
