id: isothermal-tube-outlet-formula
title: Outlet temperature of a tube with an isothermal wall
topic: convection
bloom: 3
difficulty: medium
source: Original

text: |
  A liquid of specific heat $c$ enters a tube at the temperature $T_1$, with the mass flow rate $m$. The
  wall, of inner area $A$, is held at $T_0$, and the mean coefficient is $h$.

parts:
  - type: formula
    ask: Write the bulk temperature at the outlet.
    answer: T0 - (T0 - T1) * exp(-h * A / (m * c))
    symbols: [T0, T1, h, A, m, c]
    wrong:
      - T1 + (T0 - T1) * exp(-h * A / (m * c))
      - T0 - (T0 - T1) * exp(-m * c / (h * A))
      - T1 + (T0 - T1) * h * A / (m * c)
    marks: 2
  - type: descriptive
    ask: Derive it from an energy balance on a short length of the tube.
    marks: 4
    scheme:
      - {marks: 2, for: 'The balance $m c\,dT = h (T_0 - T)\,dA$'}
      - {marks: 2, for: Separating the variables and integrating from inlet to outlet}

solution: |
  On a short length, $m c\,dT = h (T_0 - T)\,dA$. Integrating gives
  $\ln[(T_0 - T_2)/(T_0 - T_1)] = -hA/(mc)$, so $T_2 = T_0 - (T_0 - T_1)\,e^{-hA/(mc)}$.
