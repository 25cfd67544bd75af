id: straight-fin-convecting-tip
title: A straight fin that loses heat at its tip too
topic: fins
bloom: 3
difficulty: hard
source: Original

params:
  t: {from: 4, to: 7, step: 1, unit: mm}
  w: {from: 80, to: 140, step: 10, unit: mm}
  L: {from: 30, to: 50, step: 5, unit: mm}
  k: {from: 35, to: 55, step: 5, unit: W/(m*K)}
  h: {from: 50, to: 100, step: 10, unit: W/(m^2*K)}
  T_b: {from: 120, to: 200, step: 10, unit: degC}
  T_inf: {from: 20, to: 35, step: 5, unit: degC}

steps:
  P: {expr: 2 * (w + t), unit: mm}
  A: {expr: w * t, unit: mm^2}
  m: fin_parameter(h, P, k, A)
  mL: m * L
  b: h / (m * k)
  Q: k * A * m * (T_b - T_inf) * (tanh(mL) + b) / (1 + b * tanh(mL))
  T_tip: T_inf + (T_b - T_inf) / (cosh(mL) + b * sinh(mL))
  eta: Q / (h * (P * L + A) * (T_b - T_inf))
  eff: Q / (h * A * (T_b - T_inf))

require: [mL > 0.6, mL < 1.2]

methods:
  corrected-length:
    steps:
      Q: k * A * m * (T_b - T_inf) * tanh(m * (L + t / 2))
      T_tip: T_inf + (T_b - T_inf) * cosh(m * t / 2) / cosh(m * (L + t / 2))

mistakes:
  one-face:
    steps: {P: w + t}
    says: The perimeter runs right round the section, $2(w + t)$.
  insulated-tip:
    steps: {b: 0}
    says: The tip of this fin is cooled as well.
  tip-area-left-out:
    steps: {eta: Q / (h * P * L * (T_b - T_inf))}
    says: The cooled area includes the tip.

text: |
  A steel fin of conductivity <<k>> is <<t>> thick and <<w>> wide, and projects <<L>> from a casing
  at <<T_b>>. Air at <<T_inf>> cools its faces, its edges and its tip, all with a coefficient of
  <<h>>. Take the conduction as steady and one-dimensional.

figure: ../figures/straight-fin.svg

parts:
  - type: numerical
    ask: Find the fin parameter $m$, using the whole perimeter.
    answer: m
    unit: 1/m
    marks: 2
  - type: numerical
    ask: Find the heat loss from the fin.
    answer: Q
    unit: W
    allow_close: [insulated-tip]
    marks: 3
    scheme:
      - {marks: 2, for: 'The heat rate for a convecting tip, or a corrected length'}
      - {marks: 1, for: Its value}
  - type: numerical
    ask: Find the temperature of the tip.
    answer: T_tip
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T_inf, T_b]
    marks: 3
    scheme:
      - {marks: 2, for: 'The profile for a convecting tip, taken at $x = L$'}
      - {marks: 1, for: Its value}
  - type: numerical
    ask: Find the efficiency, based on the whole cooled area.
    answer: eta
    unit: percent
    bounds: [0, 1]
    allow_close: [insulated-tip]
    marks: 2
  - {type: numerical, ask: Find the effectiveness., answer: eff, allow_close: [insulated-tip], marks: 2}

solution: |
  With $P = <<P>>$ and $A = <<A>>$, $m = \sqrt{hP/(kA)} = <<m>>$, $mL = <<mL>>$ and
  $b = h/(mk) = <<b>>$. With $\theta_b = T_b - T_\infty$,
  $$Q = kAm\,\theta_b\,\frac{\tanh mL + b}{1 + b\tanh mL} = <<Q>>$$
  and the tip is at $T_\infty + \theta_b/(\cosh mL + b\sinh mL) = <<T_tip>>$. An insulated tip at
  the corrected length $L + t/2$ gives nearly the same heat. The efficiency is
  $Q/[h(PL + A)\theta_b] = <<eta>>$, and the effectiveness is $Q/(hA\theta_b) = <<eff>>$.

examples:
  - given: {t: 4 mm, w: 100 mm, L: 40 mm, k: 50 W/(m*K), h: 60 W/(m^2*K), T_b: 130 degC, T_inf: 30 degC}
    expect: {Q: 39.006 W, T_tip: 92.557 degC, eta: 74.553 percent, eff: 16.252}
    note: From a numerical solution of the fin equation.
