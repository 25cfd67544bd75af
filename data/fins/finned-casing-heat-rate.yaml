id: finned-casing-heat-rate
title: Heat lost by a finned casing
topic: fins
bloom: 3
difficulty: easy
source: IES 2003

params:
  A_b: {from: 0.4, to: 1.2, step: 0.1, unit: m^2}
  A_f: {from: 2, to: 5, step: 0.5, unit: m^2}
  eta: {from: 0.65, to: 0.85, step: 0.05}
  h: {from: 10, to: 30, step: 2, unit: W/(m^2*K)}
  T_b: {from: 55, to: 85, step: 5, unit: degC}
  T_inf: {from: 25, to: 35, step: 5, unit: degC}

steps:
  A_e: A_b + eta * A_f
  Q: h * A_e * (T_b - T_inf)

mistakes:
  base-alone:
    steps: {A_e: A_b}
    says: That is the loss from the bare part alone.
  fins-alone:
    steps: {A_e: eta * A_f}
    says: The surface between the fins loses heat too.
  perfect-fins:
    steps: {A_e: A_b + A_f}
    says: The fins are cooler than the base, so their area is multiplied by the efficiency.
  efficiency-on-all:
    steps: {A_e: eta * (A_b + A_f)}
    says: The fin efficiency applies to the fins, and not to the surface between them.

text: |
  A gearbox casing at <<T_b>> has <<A_f>> of fin surface, with a fin efficiency of <<eta>>, and
  <<A_b>> of bare surface between the fins. Air at <<T_inf>> cools both with a coefficient of <<h>>.

parts:
  - {type: numerical, ask: Find the total heat loss., answer: Q, unit: W, marks: 2}

solution: |
  The effective area is $A_b + \eta A_f = <<A_e>>$. Multiplying by $h\,(T_b - T_\infty)$ gives <<Q>>.

examples:
  - given: {A_b: 1 m^2, A_f: 2 m^2, eta: 0.75, h: 20 W/(m^2*K), T_b: 50 degC, T_inf: 30 degC}
    expect: {Q: 1000 W}
