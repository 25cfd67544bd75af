id: uncooled-busbar-melting-time
title: Time for an uncooled conductor to reach its melting point
topic: critical-insulation
bloom: 3
difficulty: medium
source: IES 1995

text: |
  A round conductor of diameter $D$, density $\rho$ and specific heat $c$ carries a current $I$. Its
  electrical resistance per unit length is $R$. Its cooling fails when it is at $T_1$, and from then
  on it loses no heat. All properties are constant.

parts:
  - type: formula
    ask: Write the time that it takes to reach its melting point $T_2$.
    answer: rho * c * pi * D**2 * (T2 - T1) / (4 * I**2 * R)
    symbols: [rho, c, D, T1, T2, I, R]
    wrong:
      - rho * c * pi * D**2 * (T2 - T1) / (I**2 * R)
      - rho * c * pi * D**2 * (T2 - T1) / (4 * I * R)
      - rho * c * pi * D * (T2 - T1) / (I**2 * R)
      - rho * c * pi * D**2 * (T2 - T1) / (4 * I**2 * R**2)
    marks: 2

solution: |
  Unit length generates $I^2 R$ and has a heat capacity of $\rho c \pi D^2/4$. All the heat is stored,
  so $t = \rho c \pi D^2 (T_2 - T_1)/(4 I^2 R)$.
