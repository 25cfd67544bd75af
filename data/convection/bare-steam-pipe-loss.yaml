id: bare-steam-pipe-loss
title: Convection and radiation from a bare steam pipe
topic: convection
bloom: 3
difficulty: medium
source: University examination

params:
  air: {table: air, choose: [air at 340 K, air at 350 K, air at 375 K]}
  D: {from: 50, to: 120, step: 5, unit: mm}
  T_inf: {from: 16, to: 32, step: 2, unit: degC}
  eps: {from: 0.6, to: 0.95, step: 0.05}

steps:
  T_s: {expr: air_T + (air_T - T_inf), unit: degC, figures: 3}
  beta: 1 / film_temperature(T_s, T_inf)
  Ra: rayleigh(beta, T_s - T_inf, D, air_nu, air_Pr)
  Nu: nusselt_free_cylinder_morgan(Ra)
  h: Nu * air_k / D
  q_conv: h * pi * D * (T_s - T_inf)
  q_rad: eps * sigma * pi * D * (T_s**4 - T_inf**4)
  q_total: q_conv + q_rad

require: [Ra < 9e6]

mistakes:
  beta-in-celsius:
    steps: {Nu: 0.48 * (Ra / (1 - 273.15 * kelvin * beta))**0.25}
    says: For a gas, $\beta$ is the reciprocal of the absolute film temperature.
  grashof-for-rayleigh:
    steps: {Nu: 0.48 * (Ra / air_Pr)**0.25}
    says: The correlation needs $Ra = Gr\,Pr$.
  black-pipe:
    steps: {q_rad: q_rad / eps}
    says: The pipe is grey, so its emissivity is needed.
  walls-left-out:
    steps: {q_rad: eps * sigma * pi * D * T_s**4}
    says: The pipe also absorbs radiation from the walls.

text: |
  The lagging has been stripped from a horizontal steam main of outside diameter <<D>>. Its grey
  surface, of emissivity <<eps>>, is at <<T_s>>. The still air and the walls of the large boiler house
  are at <<T_inf>>. At the film temperature the air, an ideal gas, has $\nu = <<air_nu>>$,
  $k = <<air_k>>$ and $Pr = <<air_Pr>>$. Use $Nu_D = 0.48\,Ra_D^{1/4}$, $g = <<g>>$ and
  $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the convection coefficient.
    answer: h
    unit: W/(m^2*K)
    marks: 4
    scheme:
      - {marks: 2, for: The expansion coefficient and the Rayleigh number}
      - {marks: 2, for: The Nusselt number and the coefficient}
  - {type: numerical, ask: Find the loss by convection per unit length., answer: q_conv, unit: W/m, marks: 2}
  - {type: numerical, ask: Find the net loss by radiation per unit length., answer: q_rad, unit: W/m, marks: 3}
  - {type: numerical, ask: Find the whole loss per unit length., answer: q_total, unit: W/m, marks: 1}

solution: |
  At the film temperature $\beta = 1/T_f = <<beta>>$, so
  $Ra = g\beta\,\Delta T D^3 Pr/\nu^2 = <<Ra>>$. Then $Nu = <<Nu>>$ and $h = Nu\,k/D = <<h>>$.

  Convection removes $h \pi D\,\Delta T = <<q_conv>>$, and radiation
  $\varepsilon \sigma \pi D (T_s^4 - T_\infty^4) = <<q_rad>>$: <<q_total>> in all.

examples:
  - given: {D: 10 cm, T_s: 180 degC, T_inf: 20 degC, eps: 0.9, air_nu: 23.02e-6 m^2/s, air_k: 0.03127 W/(m*K), air_Pr: 0.704}
    expect: {h: 7.2977 W/(m^2*K), q_conv: 366.82 W/m, q_rad: 557.64 W/m, q_total: 924.46 W/m}
