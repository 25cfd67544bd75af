id: transient-terms-match
title: The vocabulary of transient conduction
topic: transient-conduction
bloom: 1
difficulty: easy
source: [IES 1992, IES 2005]

parts:
  - type: match
    ask: Match each term with its meaning.
    headings: [Term, Meaning]
    pairs:
      - [Biot number, Conduction resistance inside over convection resistance outside]
      - [Fourier number, Elapsed time over the time for heat to diffuse across the body]
      - [Time constant, Heat capacity times surface resistance]
      - [Thermal diffusivity, Conductivity over heat capacity per unit volume]
      - [Semi-infinite solid, Body whose far side has not yet felt the change]
      - [Lumped body, Body whose temperature depends on time alone]
      - [Heisler chart, Plot of the first term of the series solution]

solution: |
  $Bi = (L/k)/(1/h)$, $Fo = t/(L^2/\alpha)$, $\tau = \rho c V/(hA)$ and $\alpha = k/(\rho c)$. A lumped
  body is uniform at each instant, and a semi-infinite one is undisturbed far from its face. Heisler
  charts plot the one-term solution.
