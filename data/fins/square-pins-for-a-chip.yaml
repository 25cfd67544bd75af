id: square-pins-for-a-chip
title: How many square pins a chip needs
topic: fins
bloom: 3
difficulty: medium
source: University examination

params:
  a: {from: 0.5, to: 1, step: 0.1, unit: mm}
  L: {from: 10, to: 18, step: 1, unit: mm}
  k: {from: 170, to: 210, step: 10, unit: W/(m*K)}
  h: {from: 90, to: 150, step: 10, unit: W/(m^2*K)}
  T_b: {from: 70, to: 90, step: 5, unit: degC}
  T_inf: {from: 30, to: 45, step: 5, unit: degC}
  duty: {from: 1.5, to: 4, step: 0.5, unit: W}

steps:
  P: {expr: 4 * a, unit: mm}
  A: {expr: a**2, unit: mm^2}
  m: fin_parameter(h, P, k, A)
  mL: m * L
  Q: k * A * m * (T_b - T_inf) * tanh(mL)
  n: duty / Q
  N: ceil(n)

require: [n > 9, n < 30, N - n > 0.15, N - n < 0.85]

mistakes:
  two-faces:
    steps: {P: 2 * a}
    says: All four sides of a square pin are cooled.
  very-long:
    steps: {Q: k * A * m * (T_b - T_inf)}
    says: These pins are short, so the factor $\tanh mL$ is needed.
  rounded-down:
    steps: {N: floor(n)}
    says: Rounding down leaves the duty unmet.

text: |
  A chip must shed <<duty>> without its top passing <<T_b>>. Aluminium pins (conductivity <<k>>) of
  square section, <<a>> on a side and <<L>> tall, will stand on it in air at <<T_inf>>, with a
  coefficient of <<h>>. Neglect the heat from the tips and from the surface between the pins.

parts:
  - {type: numerical, ask: Find the fin parameter $m$., answer: m, unit: 1/m, marks: 2}
  - type: numerical
    ask: Find the heat shed by one pin when the chip is at its limit.
    answer: Q
    unit: mW
    marks: 4
    scheme:
      - {marks: 2, for: The heat rate of a fin with an insulated tip}
      - {marks: 2, for: Its value}
  - type: numerical
    ask: Find the least whole number of pins that will do.
    answer: N
    tolerance: 1%
    marks: 2

solution: |
  With $P = <<P>>$ and $A = <<A>>$, $m = \sqrt{hP/(kA)} = <<m>>$ and $mL = <<mL>>$. One pin sheds
  $kAm\,(T_b - T_\infty)\tanh mL = <<Q>>$. The duty is <<n>> times this, so <<N>> pins are needed.

examples:
  - given: {a: 0.5 mm, L: 10 mm, k: 190 W/(m*K), h: 120 W/(m^2*K), T_b: 80 degC, T_inf: 40 degC, duty: 1 W}
    expect: {Q: 0.082545 W, n: 12.115, N: 13}
