id: phase-change-results-by-name
title: Named results in boiling and condensation
topic: boiling-condensation
bloom: 1
difficulty: medium
source: Original

parts:
  - type: match
    ask: Match each name with the quantity that it is known for in boiling and condensation.
    headings: [Name, Quantity]
    pairs:
      - [Rohsenow, The flux in nucleate pool boiling]
      - [Zuber, The peak flux of the boiling curve]
      - [Bromley, The coefficient in film boiling on a tube]
      - [Nusselt, The thickness of a laminar condensate film]
      - [Leidenfrost, The lowest temperature for a stable vapour cushion]
      - [Jakob, The ratio of sensible heat to latent heat]

solution: |
  Rohsenow correlated nucleate boiling, Zuber the critical flux and Bromley film boiling. Nusselt analysed the
  laminar condensate film. The Leidenfrost point is the start of stable film boiling, and the Jakob number is
  $c_p\,\Delta T/h_{fg}$.
