id: frost-depth-for-a-water-main
title: How deep the frost reaches
topic: transient-conduction
bloom: 3
difficulty: medium
source: Original

params:
  alpha: {from: 0.15, to: 0.45, step: 0.05, unit: mm^2/s}
  T_i: {from: 8, to: 15, step: 1, unit: degC}
  T_s: {from: -20, to: -8, step: 1, unit: degC}
  T_f: {value: 0, unit: degC}
  t: {from: 30, to: 75, step: 15, unit: day}

steps:
  f: (T_f - T_s) / (T_i - T_s)
  eta: inverse_erf(f)
  x: 2 * eta * sqrt(alpha * t)

require: [eta > 0.3, eta < 0.8]

mistakes:
  erf-for-erfc:
    steps: {f: (T_i - T_f) / (T_i - T_s)}
    says: The error function equals $(T - T_s)/(T_i - T_s)$, which is zero at the surface.
  two-left-out:
    steps: {x: eta * sqrt(alpha * t)}
    says: The similarity variable is $x/(2\sqrt{\alpha t})$.

text: |
  Dry ground of diffusivity <<alpha>> is at <<T_i>> throughout when a cold spell takes its surface to
  <<T_s>> and keeps it there. Neglect latent heat, and interpolate in this table.

  | $\eta$ | 0.3 | 0.4 | 0.5 | 0.6 | 0.7 | 0.8 |
  |---|---|---|---|---|---|---|
  | erf $\eta$ | 0.3286 | 0.4284 | 0.5205 | 0.6039 | 0.6778 | 0.7421 |

parts:
  - type: numerical
    ask: At what depth is the ground at <<T_f>> after <<t bare>> days?
    answer: x
    unit: m
    marks: 4

solution: |
  The error function must equal $(T - T_s)/(T_i - T_s) = <<f>>$, so $\eta = <<eta>>$. With
  $t = <<t in s>>$, the depth is $2\eta\sqrt{\alpha t} = <<x>>$.

examples:
  - given: {alpha: 0.2 mm^2/s, T_i: 10 degC, T_s: -15 degC, t: 60 day}
    expect: {eta: 0.59512, x: 1.2119 m}
