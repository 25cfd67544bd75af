id: bearing-balls-air-cooling
title: Cooling bearing balls after annealing
topic: transient-conduction
bloom: 3
difficulty: medium
source: Original

params:
  d: {from: 10, to: 24, step: 2, unit: mm}
  k: {value: 40, unit: W/(m*K)}
  rho: {value: 7800, unit: kg/m^3}
  c: {from: 500, to: 600, step: 25, unit: J/(kg*K)}
  h: {from: 30, to: 70, step: 5, unit: W/(m^2*K)}
  T_i: {from: 550, to: 700, step: 25, unit: degC}
  T_inf: {from: 25, to: 40, step: 5, unit: degC}
  t: {from: 3, to: 8, step: 1, unit: min}

steps:
  Lc: {expr: d / 6, unit: mm}
  Bi: h * Lc / k
  tau: rho * c * Lc / h
  T: T_inf + (T_i - T_inf) * exp(-t / tau)
  rate: h * pi * d**2 * (T - T_inf)
  Q: rho * c * pi * d**3 / 6 * (T_i - T)

require: [t > 0.6 * tau, t < 2.2 * tau]

mistakes:
  radius-as-length:
    steps: {Lc: d / 2}
    says: The length in a lumped model is $V/A$, which is $d/6$ for a sphere.
  first-rate:
    steps: {rate: h * pi * d**2 * (T_i - T_inf)}
    says: The loss at any moment follows the temperature at that moment.
  all-the-heat:
    steps: {Q: rho * c * pi * d**3 / 6 * (T_i - T_inf)}
    says: The ball has not yet cooled to the air temperature.

text: |
  Steel balls <<d>> in diameter leave an annealing oven at <<T_i>> and cool in air at <<T_inf>>, with
  a combined surface coefficient of <<h>>. The steel has conductivity <<k>>, density <<rho>> and
  specific heat <<c>>.

parts:
  - type: numerical
    ask: Treating a ball as lumped, find its time constant.
    answer: tau
    unit: s
    marks: 2
  - type: numerical
    ask: Find its temperature after <<t>>.
    answer: T
    unit: degC
    tolerance: 2 delta_degC
    bounds: [T_inf, T_i]
    marks: 2
  - {type: numerical, ask: 'At what rate is one ball losing heat at that moment?', answer: rate, unit: W, marks: 2}
  - {type: numerical, ask: 'How much heat has one ball lost by then?', answer: Q, unit: kJ, marks: 2}

solution: |
  With $L_c = d/6 = <<Lc>>$, $Bi = hL_c/k = <<Bi>>$, well below 0.1. Then
  $\tau = \rho c L_c/h = <<tau>>$ and $T = T_\infty + (T_i - T_\infty)e^{-t/\tau} = <<T>>$. The ball is
  losing $h\pi d^2 (T - T_\infty) = <<rate>>$, and has lost $\rho c V (T_i - T) = <<Q>>$.

examples:
  - given: {d: 12 mm, c: 500 J/(kg*K), h: 39 W/(m^2*K), T_i: 630 degC, T_inf: 30 degC, t: 200 s}
    expect: {tau: 200 s, T: 250.73 degC, rate: 3.8943 W, Q: 1.3383 kJ}
