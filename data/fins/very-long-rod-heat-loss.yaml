id: very-long-rod-heat-loss
title: A very long rod heated at one end
topic: fins
bloom: 3
difficulty: medium
source: Original

params:
  d: {from: 6, to: 16, step: 2, unit: mm}
  k: {choose: [110, 160, 200, 235, 385], unit: W/(m*K)}
  h: {from: 8, to: 20, step: 2, unit: W/(m^2*K)}
  T_b: {from: 110, to: 200, step: 10, unit: degC}
  T_inf: {from: 20, to: 35, step: 5, unit: degC}
  T_x: {choose: [45, 50, 55], unit: degC}

steps:
  m: sqrt(4 * h / (k * d))
  Q: k * m * pi * d**2 / 4 * (T_b - T_inf)
  x: ln((T_b - T_inf) / (T_x - T_inf)) / m

mistakes:
  perimeter-doubled:
    steps: {m: sqrt(8 * h / (k * d))}
    says: The perimeter is $\pi d$, so $P/A = 4/d$.
  celsius-ratio:
    steps: {x: ln((T_b - 273.15 * kelvin) / (T_x - 273.15 * kelvin)) / m}
    says: It is the excess over the air temperature that decays exponentially.

text: |
  One end of a very long metal rod, <<d>> in diameter and of conductivity <<k>>, is kept at <<T_b>>.
  The rest lies in air at <<T_inf>>, with a coefficient of <<h>>.

parts:
  - {type: numerical, ask: Find the steady heat loss from the rod., answer: Q, unit: W, marks: 3}
  - type: numerical
    ask: How far from the hot end has the rod cooled to <<T_x>>?
    answer: x
    unit: mm
    marks: 2

solution: |
  Here $m = \sqrt{4h/(kd)} = <<m>>$, and $Q = kAm\,(T_b - T_\infty) = <<Q>>$. The excess decays as
  $e^{-mx}$, so $x = \ln[(T_b - T_\infty)/(T_x - T_\infty)]/m = <<x>>$.

examples:
  - given: {d: 10 mm, k: 200 W/(m*K), h: 10 W/(m^2*K), T_b: 125 degC, T_inf: 25 degC, T_x: 50 degC}
    expect: {Q: 7.0248 W, x: 309.98 mm}
