id: thick-wall-sudden-heating
title: A thick wall whose face is suddenly heated
topic: transient-conduction
bloom: 3
difficulty: medium
source: Original

params:
  k: {from: 1.1, to: 1.6, step: 0.1, unit: W/(m*K)}
  alpha: {from: 0.55, to: 0.75, step: 0.05, unit: mm^2/s}
  T_i: {from: 20, to: 35, step: 5, unit: degC}
  T_s: {from: 150, to: 300, step: 10, unit: degC}
  x: {from: 30, to: 80, step: 5, unit: mm}
  t: {from: 40, to: 120, step: 10, unit: min}

steps:
  eta: x / (2 * sqrt(alpha * t))
  f: erf(eta)
  T: T_s + (T_i - T_s) * f
  q: k * (T_s - T_i) / sqrt(pi * alpha * t)
  Q: 2 * q * t

require: [eta > 0.3, eta < 0.9]

mistakes:
  two-left-out:
    steps: {eta: x / sqrt(alpha * t)}
    says: The similarity variable is $x/(2\sqrt{\alpha t})$.
  erf-for-erfc:
    steps: {T: T_i + (T_s - T_i) * f}
    says: The error function gives $(T - T_s)/(T_i - T_s)$, which is zero at the face.
  pi-left-out:
    steps: {q: k * (T_s - T_i) / sqrt(alpha * t)}
    says: The slope of the error function brings in $\sqrt{\pi}$.
  constant-flux:
    steps: {Q: q * t}
    says: The flux was higher earlier on. Its integral is twice the final flux times the time.

text: |
  A very thick concrete wall (conductivity <<k>>, diffusivity <<alpha>>) is at <<T_i>> throughout.
  Its face is suddenly raised to <<T_s>> and held there for <<t>>. Treat it as semi-infinite, and
  interpolate in this table.

  | $\eta$ | 0.3 | 0.4 | 0.5 | 0.6 | 0.7 | 0.8 | 0.9 |
  |---|---|---|---|---|---|---|---|
  | erf $\eta$ | 0.3286 | 0.4284 | 0.5205 | 0.6039 | 0.6778 | 0.7421 | 0.7969 |

figure: ../figures/deep-solid-heated-face.svg

parts:
  - type: numerical
    ask: Find the argument $\eta$ of the error function at a depth of <<x>>, at the end of that time.
    answer: eta
    marks: 2
  - type: numerical
    ask: Find the temperature at that depth and time.
    answer: T
    unit: degC
    tolerance: 1.5 delta_degC
    bounds: [T_i, T_s]
    marks: 3
    scheme:
      - {marks: 2, for: The error-function solution and the interpolated value}
      - {marks: 1, for: The temperature}
  - {type: numerical, ask: Find the heat flux into the face at that time., answer: q, unit: W/m^2, marks: 2}
  - type: numerical
    ask: Find the heat that has entered by then, per unit area of the face.
    answer: Q
    unit: MJ/m^2
    marks: 3
    scheme:
      - {marks: 2, for: The integral of the flux over time}
      - {marks: 1, for: Its value}

solution: |
  Here $\eta = x/(2\sqrt{\alpha t}) = <<eta>>$, whose error function is <<f>>. That is the value of
  $(T - T_s)/(T_i - T_s)$, so $T = <<T>>$. The flux at the face is
  $q = k(T_s - T_i)/\sqrt{\pi\alpha t} = <<q>>$. As it varies with $t^{-1/2}$, its integral is
  $2qt = <<Q>>$.

examples:
  - given: {k: 1.4 W/(m*K), alpha: 0.7 mm^2/s, T_i: 30 degC, T_s: 200 degC, x: 50 mm, t: 60 min}
    expect: {T: 111.81 degC, q: 2674.8 W/m^2, Q: 19.259 MJ/m^2}
    note: From a finite-difference solution.
