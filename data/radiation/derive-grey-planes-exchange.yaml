id: derive-grey-planes-exchange
title: Deriving the exchange between grey planes
topic: radiation
bloom: 3
difficulty: medium
source: University examination

parts:
  - type: descriptive
    ask: >-
      Two infinite parallel planes, opaque, diffuse and grey, are at $T_1$ and $T_2$ with
      emissivities $\varepsilon_1$ and $\varepsilon_2$. Derive the net radiant flux between them.
    marks: 6
    scheme:
      - {marks: 2, for: 'The radiosity of each plane, with $\rho = 1 - \varepsilon$'}
      - {marks: 1, for: Each plane's irradiation is the other's radiosity}
      - {marks: 2, for: 'Elimination of the radiosities, or the sum of the series of reflections'}
      - {marks: 1, for: The result}

solution: |
  Each plane has $J = \varepsilon E_b + (1 - \varepsilon)G$, and with a view factor of 1,
  $G_1 = J_2$ and $G_2 = J_1$. The net flux is $q = J_1 - J_2$. At the surfaces,
  $E_{b1} - J_1 = q(1 - \varepsilon_1)/\varepsilon_1$ and
  $J_2 - E_{b2} = q(1 - \varepsilon_2)/\varepsilon_2$. Adding the three differences gives
  $$q = \frac{\sigma(T_1^4 - T_2^4)}{1/\varepsilon_1 + 1/\varepsilon_2 - 1}$$
