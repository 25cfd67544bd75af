id: griddle-convection-loss
title: Heat carried off a griddle by a fan
topic: convection
bloom: 3
difficulty: easy
source: [IES 2009]

params:
  a: {from: 35, to: 55, step: 5, unit: cm}
  b: {from: 60, to: 90, step: 10, unit: cm}
  T_s: {from: 160, to: 250, step: 10, unit: degC}
  T_inf: {choose: [20, 25, 30, 35], unit: degC}
  h: {from: 14, to: 32, step: 2, unit: W/(m^2*K)}

steps:
  A: a * b
  Q: h * A * (T_s - T_inf)

mistakes:
  both-faces:
    steps: {A: 2 * a * b}
    says: The underside is insulated, so one face loses heat.
  air-temperature-left-out:
    steps: {Q: h * A * (T_s - 273.15 * kelvin)}
    says: Newton's law uses the difference between the surface and the air.

text: |
  The top of a griddle measures <<a>> by <<b>> and is held at <<T_s>>; its edges and underside are
  insulated. A fan sweeps it with air at <<T_inf>>, giving a mean coefficient of <<h>>.

parts:
  - {type: numerical, ask: Find the rate of heat loss by convection., answer: Q, unit: W, marks: 2}

solution: |
  The exposed area is <<A>>, and $Q = hA(T_s - T_\infty) = <<Q>>$.

examples:
  - given: {a: 50 cm, b: 60 cm, T_s: 220 degC, T_inf: 20 degC, h: 25 W/(m^2*K)}
    expect: {Q: 1500 W}
