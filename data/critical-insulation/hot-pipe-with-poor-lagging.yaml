id: hot-pipe-with-poor-lagging
title: Judging a poor lagging on a hot pipe
topic: critical-insulation
bloom: 4
difficulty: medium
source: University examination

params:
  d: {from: 25, to: 60, step: 5, unit: mm}
  k: {from: 0.16, to: 0.24, step: 0.004, unit: W/(m*K)}
  h: {from: 2.6, to: 4.4, step: 0.2, unit: W/(m^2*K)}
  t: {from: 10, to: 25, step: 5, unit: mm}
  T_p: {from: 400, to: 500, step: 5, unit: K}
  T_inf: {choose: [290, 295, 300, 305], unit: K}

steps:
  r1: {expr: d / 2, unit: mm}
  r2: {expr: r1 + t, unit: mm}
  r_c: {expr: 'critical_radius_cylinder(k, h)', unit: mm}
  q_bare: 2 * pi * r1 * h * (T_p - T_inf)
  q_t: 2 * pi * (T_p - T_inf) / (ln(r2 / r1) / k + 1 / (h * r2))
  q_c: 2 * pi * (T_p - T_inf) / (ln(r_c / r1) / k + 1 / (h * r_c))
  k_max: h * r1

require: [r_c > 1.7 * r1, q_c > 1.05 * q_t]

mistakes:
  sphere-formula:
    steps: {r_c: 2 * k / h}
    says: $2k/h$ belongs to a sphere. For a pipe the critical radius is $k/h$.
  diameter-as-radius:
    steps: {r1: d}
    says: The diameter was used where the radius belongs.
  film-on-pipe:
    steps:
      q_t: 2 * pi * (T_p - T_inf) / (ln(r2 / r1) / k + 1 / (h * r1))
      q_c: 2 * pi * (T_p - T_inf) / (ln(r_c / r1) / k + 1 / (h * r1))
    says: The air film sits on the outside of the lagging, so it takes the outer radius.

text: |
  A long pipe of outside diameter <<d>> has its surface at <<T_p>> in a room at <<T_inf>>. A fitter
  suggests covering it with <<t>> of a plaster of conductivity <<k>>. The convection coefficient is <<h>>
  on pipe and plaster alike. Neglect radiation, and take the pipe's temperature as fixed.

parts:
  - {type: numerical, ask: Find the loss per unit length of the bare pipe., answer: q_bare, unit: W/m}
  - {type: numerical, ask: Find the loss per unit length with the fitter's layer., answer: q_t, unit: W/m, marks: 2}
  - type: numerical
    ask: The fitter offers to try other thicknesses. Find the loss per unit length at the worst of them.
    answer: q_c
    unit: W/m
    marks: 3
    scheme:
      - {marks: 1, for: 'The worst outer radius is the critical one, $k/h$'}
      - {marks: 2, for: The loss through the plaster and the outer film at that radius}
  - type: numerical
    ask: Find the highest conductivity that a covering may have if every thickness of it is to cut the loss.
    answer: k_max
    unit: W/(m*K)
    marks: 2

solution: |
  With $r_1 = <<r1>>$, the bare pipe loses $2\pi r_1 h\,\Delta T = <<q_bare>>$. Plastered to a radius $r$,
  it loses
  $$q' = \frac{2\pi\,\Delta T}{\ln(r/r_1)/k + 1/(h r)}$$
  At the fitter's $r = <<r2>>$ this is <<q_t>>, so the plaster makes matters worse. The loss peaks at
  $r_c = k/h = <<r_c>>$, where it is <<q_c>>. Every thickness helps if $k/h \le r_1$, that is if $k$ is at
  most $h r_1 = <<k_max>>$.

examples:
  - given: {d: 60 mm, k: 0.172 W/(m*K), h: 2.8 W/(m^2*K), T_p: 475 K, T_inf: 300 K}
    expect: {r_c: 61.429 mm, q_c: 110.17 W/m, q_bare: 92.363 W/m}
