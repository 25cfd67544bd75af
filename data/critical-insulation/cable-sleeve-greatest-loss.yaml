id: cable-sleeve-greatest-loss
title: Sleeving a cable to shed the most heat
topic: critical-insulation
bloom: 3
difficulty: medium
source: University examination

params:
  d: {from: 4, to: 12, step: 0.5, unit: mm}
  k: {from: 0.14, to: 0.22, step: 0.005, unit: W/(m*K)}
  h: {from: 7, to: 12, step: 0.5, unit: W/(m^2*K)}
  T_w: {from: 55, to: 80, step: 5, unit: degC}
  T_inf: {choose: [20, 25, 30, 35], unit: degC}

steps:
  r1: {expr: d / 2, unit: mm}
  r_c: critical_radius_cylinder(k, h)
  t_c: r_c - r1
  q_bare: 2 * pi * r1 * h * (T_w - T_inf)
  q_max: 2 * pi * (T_w - T_inf) / (ln(r_c / r1) / k + 1 / (h * r_c))
  gain: q_max / q_bare - 1

require: [r_c > 3 * r1]

mistakes:
  sphere-formula:
    steps: {r_c: 2 * k / h}
    says: $2k/h$ belongs to a sphere. For a cylinder the critical radius is $k/h$.
  radius-as-thickness:
    steps: {t_c: r_c}
    says: The thickness is the critical radius less the radius of the conductor.
  diameter-in-area:
    steps: {q_bare: 2 * pi * d * h * (T_w - T_inf)}
    says: The surface of a metre of conductor is $\pi d$, not $2\pi d$.
  no-film:
    steps: {q_max: 2 * pi * k * (T_w - T_inf) / ln(r_c / r1)}
    says: The air film on the sleeve is a second resistance in series.
  wrong-base:
    steps: {gain: 1 - q_bare / q_max}
    says: The rise is to be taken as a share of the bare loss.

text: |
  The surface of a long conductor, <<d>> in diameter, runs steadily at <<T_w>> in air at <<T_inf>>.
  A close-fitting rubber sleeve of conductivity <<k>> is proposed. Take the same conductor
  temperature, and a surface coefficient of <<h>> (radiation included), with and without the sleeve.

figure: ../figures/sleeved-conductor.svg

parts:
  - {type: numerical, ask: Find the critical radius., answer: r_c, unit: mm, marks: 2}
  - type: numerical
    ask: What thickness of sleeve lets the most heat escape?
    answer: t_c
    unit: mm
  - type: numerical
    ask: Find the heat loss per unit length without the sleeve.
    answer: q_bare
    unit: W/m
    marks: 2
  - type: numerical
    ask: Find the heat loss per unit length with a sleeve of that thickness.
    answer: q_max
    unit: W/m
    marks: 3
    scheme:
      - {marks: 2, for: The resistances of the sleeve and of the film on its outer surface}
      - {marks: 1, for: The heat loss through the two in series}
  - type: numerical
    ask: By what percentage of the bare loss does that sleeve raise the loss?
    answer: gain
    unit: percent
    tolerance: 3%
    marks: 2

solution: |
  The critical radius is $r_c = k/h = <<r_c>>$. It exceeds the conductor's radius $r_1 = <<r1>>$,
  so a sleeve helps, and the best thickness is $r_c - r_1 = <<t_c>>$. The bare conductor loses
  $2\pi r_1 h\,\Delta T = <<q_bare>>$. With the sleeve,
  $$q' = \frac{2\pi\,\Delta T}{\ln(r_c/r_1)/k + 1/(h r_c)} = <<q_max>>$$
  which is <<gain>> more.

examples:
  - given: {d: 6.5 mm, k: 0.174 W/(m*K), h: 8.722 W/(m^2*K), T_w: 60 degC, T_inf: 20 degC}
    expect: {r_c: 19.950 mm, t_c: 16.700 mm, q_bare: 7.1243 W/m, q_max: 15.537 W/m, gain: 118.09 percent}
  - given: {d: 10 mm, k: 0.155 W/(m*K), h: 8.5 W/(m^2*K), T_w: 65 degC, T_inf: 20 degC}
    expect: {r_c: 18.235 mm, t_c: 13.235 mm, q_max: 19.105 W/m}
