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
      - {marks: 2, for: 'The radiosity or surface resistance of each plane, or its emission and first reflection'}
      - {marks: 1, for: 'A view factor of 1, so that all that leaves one plane reaches the other'}
      - {marks: 2, for: 'Elimination of the radiosities, three resistances in series, or the sum of the reflections'}
      - {marks: 1, for: The result}

solution: |
  Each plane has $J = \varepsilon E_b + (1 - \varepsilon)G$, and with a view factor of 1,
  $G_1 = J_2$ and $G_2 = J_1$. The net flux is $q = J_1 - J_2$. At the surfaces,
  $E_{b1} - J_1 = q(1 - \varepsilon_1)/\varepsilon_1$ and
  $J_2 - E_{b2} = q(1 - \varepsilon_2)/\varepsilon_2$. Adding the three differences gives
  $$q = \frac{\sigma(T_1^4 - T_2^4)}{1/\varepsilon_1 + 1/\varepsilon_2 - 1}$$
