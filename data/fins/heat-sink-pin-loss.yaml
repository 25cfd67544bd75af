id: heat-sink-pin-loss
title: Heat lost by one pin of a heat sink
topic: fins
bloom: 3
difficulty: easy
source: GATE 2010

params:
  metal: {table: metals, choose: [copper, aluminium, brass]}
  d: {from: 3, to: 8, step: 1, unit: mm}
  L: {from: 50, to: 120, step: 10, unit: mm}
  h: {from: 25, to: 60, step: 5, unit: W/(m^2*K)}
  T_b: {from: 80, to: 140, step: 10, unit: degC}
  T_inf: {from: 20, to: 35, step: 5, unit: degC}

steps:
  k: metal_k
  m: sqrt(4 * h / (k * d))
  mL: m * L
  M: {expr: k * m * pi * d**2 / 4 * (T_b - T_inf), unit: W}
  Q: M * tanh(mL)

require: [mL > 0.6, mL < 1.5]

mistakes:
  very-long:
    steps: {Q: M}
    says: That is the loss of a very long pin. Multiply by $\tanh mL$.
  all-at-base-temperature:
    steps: {Q: h * pi * d * L * (T_b - T_inf)}
    says: The pin cools along its length, so it loses less than $hPL\,\theta_b$.
  efficiency-on-long-fin:
    steps: {Q: M * tanh(mL) / mL}
    says: The efficiency multiplies $hPL\,\theta_b$, not the loss of a very long pin.

text: |
  One pin of a heat sink is made of <<metal>> (conductivity <<k>>) and is <<d>> in diameter and
  <<L>> long. Its root is at <<T_b>>, and air at <<T_inf>> cools it with a coefficient of <<h>>.

parts:
  - type: numerical
    ask: Find its steady heat loss, treating the tip as insulated.
    answer: Q
    unit: W
    marks: 2

solution: |
  Here $m = \sqrt{4h/(kd)} = <<m>>$, so $mL = <<mL>>$. A very long pin would lose
  $\sqrt{hPkA}\,\theta_b = <<M>>$. Multiplying by $\tanh mL$ gives <<Q>>.

examples:
  - given: {k: 400 W/(m*K), d: 5 mm, L: 100 mm, h: 40 W/(m^2*K), T_b: 130 degC, T_inf: 30 degC}
    expect: {Q: 5.0127 W}
