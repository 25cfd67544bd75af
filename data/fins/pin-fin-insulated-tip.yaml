id: pin-fin-insulated-tip
title: Performance of a pin fin with an insulated tip
topic: fins
bloom: 3
difficulty: medium
source: University examination

params:
  d: {from: 6, to: 12, step: 1, unit: mm}
  L: {from: 40, to: 80, step: 5, unit: mm}
  k: {from: 25, to: 55, step: 5, unit: W/(m*K)}
  h: {from: 30, to: 70, step: 5, unit: W/(m^2*K)}
  T_b: {from: 90, to: 160, step: 5, unit: degC}
  T_inf: {from: 20, to: 40, step: 5, unit: degC}

steps:
  P: {expr: pi * d, unit: mm}
  A: {expr: pi * d**2 / 4, unit: mm^2}
  m: fin_parameter(h, P, k, A)
  mL: m * L
  T_tip: T_inf + (T_b - T_inf) / cosh(mL)
  Q: k * A * m * (T_b - T_inf) * tanh(mL)
  eff: Q / (h * A * (T_b - T_inf))
  eta: Q / (h * P * L * (T_b - T_inf))

require: [mL > 0.8, mL < 1.7]

mistakes:
  perimeter-doubled:
    steps: {P: 2 * pi * d}
    says: The perimeter of a round pin is $\pi d$, not $2\pi d$.
  long-fin-tip:
    steps: {T_tip: T_inf + (T_b - T_inf) * exp(-mL)}
    says: The exponential profile holds for a very long fin. Here the excess is divided by $\cosh mL$.
  long-fin-heat:
    steps: {Q: k * A * m * (T_b - T_inf)}
    says: A fin of finite length needs the factor $\tanh mL$.
  efficiency-for-effectiveness:
    steps: {eff: tanh(mL) / mL}
    says: Effectiveness compares the fin with the bare patch of base that it covers.

text: |
  A round steel pin, <<d>> in diameter and <<L>> long, stands on a wall at <<T_b>>. Its conductivity
  is <<k>>. Air at <<T_inf>> flows past it with a coefficient of <<h>>. The state is steady, and no
  heat leaves through the tip.

figure: ../figures/pin-fin-insulated-tip.svg

parts:
  - {type: numerical, ask: Find the fin parameter $m$., answer: m, unit: 1/m, marks: 2}
  - type: numerical
    ask: Find the temperature of the tip.
    answer: T_tip
    unit: degC
    tolerance: 0.5 delta_degC
    bounds: [T_inf, T_b]
    marks: 2
  - {type: numerical, ask: Find the heat that the pin gives to the air., answer: Q, unit: W, marks: 2}
  - {type: numerical, ask: Find its effectiveness., answer: eff, marks: 2}
  - type: numerical
    ask: Find its efficiency.
    answer: eta
    unit: percent
    bounds: [0, 1]
    marks: 2

solution: |
  With $P = <<P>>$ and $A = <<A>>$, $m = \sqrt{hP/(kA)} = <<m>>$ and $mL = <<mL>>$. Write
  $\theta_b = T_b - T_\infty$. The tip is at $T_\infty + \theta_b/\cosh mL = <<T_tip>>$, and
  $Q = kAm\,\theta_b \tanh mL = <<Q>>$. The effectiveness is $Q/(hA\theta_b) = <<eff>>$, and the
  efficiency is $Q/(hPL\theta_b) = <<eta>>$.

examples:
  - given: {d: 1 cm, L: 5 cm, k: 30 W/(m*K), h: 50 W/(m^2*K), T_b: 98 degC, T_inf: 65 degC}
    expect: {T_tip: 81.874 degC, Q: 1.7253 W, eff: 13.314, eta: 66.568 percent}
