id: clad-fuel-rod-temperatures
title: Temperatures through a clad fuel rod
topic: critical-insulation
bloom: 3
difficulty: hard
source: IES 1998

params:
  d: {from: 8, to: 12, step: 1, unit: mm}
  t: {from: 0.6, to: 1, step: 0.1, unit: mm}
  q_gen: {from: 180, to: 320, step: 20, unit: MW/m^3}
  k_f: {from: 2.6, to: 3.4, step: 0.2, unit: W/(m*K)}
  k_c: {from: 13, to: 17, step: 1, unit: W/(m*K)}
  h: {from: 20, to: 32, step: 2, unit: kW/(m^2*K)}
  T_inf: {from: 260, to: 295, step: 5, unit: degC}

steps:
  r1: {expr: d / 2, unit: mm}
  r2: {expr: r1 + t, unit: mm}
  q_l: q_gen * pi * r1**2
  q_s: q_l / (2 * pi * r2)
  T_2: T_inf + q_s / h
  T_1: T_2 + q_l * ln(r2 / r1) / (2 * pi * k_c)
  T_0: T_1 + q_l / (4 * pi * k_f)

require: [T_2 < 615 * kelvin]

mistakes:
  cladding-generates:
    steps: {q_l: q_gen * pi * r2**2}
    says: Heat is released in the fuel alone, not in the cladding.
  inner-area:
    steps: {q_s: q_l / (2 * pi * r1)}
    says: The water touches the outer surface of the cladding.
  plate-formula:
    steps: {T_0: T_1 + q_gen * r1**2 / (2 * k_f)}
    says: In a cylinder the rise to the axis is $\dot q r^2/(4k)$.

text: |
  A long reactor fuel pin of diameter <<d>> and conductivity <<k_f>> releases <<q_gen>> uniformly
  and steadily. Its cladding, <<t>> thick and of conductivity <<k_c>>, releases no heat and is in
  perfect contact with it. Pressurised water at <<T_inf>> cools the cladding with a coefficient
  of <<h>>.

parts:
  - {type: numerical, ask: Find the rate of heat release per unit length., answer: q_l, unit: kW/m, marks: 2}
  - {type: numerical, ask: Find the heat flux into the water., answer: q_s, unit: kW/m^2, marks: 2}
  - type: numerical
    ask: Find the temperature of the outside of the cladding.
    answer: T_2
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T_inf, null]
    marks: 2
  - type: numerical
    ask: Find the temperature of the surface of the fuel.
    answer: T_1
    unit: degC
    tolerance: 1.5 delta_degC
    bounds: [T_inf, null]
    marks: 3
    scheme:
      - {marks: 2, for: The resistance of the cladding as a tube}
      - {marks: 1, for: The temperature}
  - type: numerical
    ask: Find the temperature on the axis.
    answer: T_0
    unit: degC
    tolerance: 5 delta_degC
    bounds: [T_inf, null]
    allow_close: [inner-area]
    marks: 3
    scheme:
      - {marks: 2, for: The rise from surface to axis in a generating cylinder}
      - {marks: 1, for: The temperature}

solution: |
  With $r_1 = <<r1>>$ and $r_2 = <<r2>>$, a metre releases $q' = \dot q \pi r_1^2 = <<q_l>>$, and
  the flux into the water is $q'' = q'/(2\pi r_2) = <<q_s>>$. Working inwards,
  $T_2 = T_\infty + q''/h = <<T_2>>$, then $T_1 = T_2 + q' \ln(r_2/r_1)/(2\pi k_c) = <<T_1>>$, and
  on the axis $T_0 = T_1 + \dot q r_1^2/(4 k_f) = <<T_0>>$.

examples:
  - given: {d: 10 mm, t: 1 mm, q_gen: 240 MW/m^3, k_f: 3 W/(m*K), k_c: 15 W/(m*K), h: 25 kW/(m^2*K), T_inf: 280 degC}
    expect: {q_l: 18.850 kW/m, q_s: 500 kW/m^2, T_2: 300 degC, T_1: 336.46 degC, T_0: 836.46 degC}
