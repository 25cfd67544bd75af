id: lumped-history-derivation
title: Deriving the temperature and heat loss of a lumped body
topic: transient-conduction
bloom: 3
difficulty: medium
source: University examination

parts:
  - type: descriptive
    ask: >-
      A lumped body of volume $V$, area $A$, density $\rho$ and specific heat $c$ starts at $T_i$ in a
      cooler fluid at $T_\infty$, with a coefficient $h$. Obtain its temperature at time $t$, its rate
      of heat loss then, and the heat that it has lost so far.
    marks: 6
    scheme:
      - {marks: 1, for: The energy balance}
      - {marks: 2, for: Integrating it with the starting condition}
      - {marks: 1, for: The rate of heat loss}
      - {marks: 2, for: The total heat lost}

solution: |
  The balance $\rho c V\,dT/dt = -hA(T - T_\infty)$ integrates to
  $T - T_\infty = (T_i - T_\infty)e^{-t/\tau}$, with $\tau = \rho c V/(hA)$; the exponent equals
  $-Bi\,Fo$. The rate of loss is $hA(T_i - T_\infty)e^{-t/\tau}$. Its integral from 0 to $t$ is
  $\rho c V(T_i - T_\infty)(1 - e^{-t/\tau})$.
