id: heater-lead-cover-thickened
title: Thickening the cover of a heater lead
topic: critical-insulation
bloom: 3
difficulty: medium
source: University examination

params:
  d: {from: 1.2, to: 2.6, step: 0.2, unit: mm}
  t: {from: 0.4, to: 0.9, step: 0.1, unit: mm}
  k: {from: 0.12, to: 0.2, step: 0.01, unit: W/(m*K)}
  h: {from: 20, to: 36, step: 1, unit: W/(m^2*K)}

steps:
  r1: {expr: d / 2, unit: mm}
  r2: {expr: r1 + t, unit: mm}
  r_c: {expr: k / h, unit: mm}
  t_c: r_c - r1
  R_now: (ln(r2 / r1) / k + 1 / (h * r2)) / (2 * pi)
  R_c: (ln(r_c / r1) / k + 1 / (h * r_c)) / (2 * pi)
  gain: R_now / R_c - 1

require: [gain > 0.15]

mistakes:
  radius-as-thickness:
    steps: {t_c: r_c}
    says: $k/h$ is the outer radius. Take away the radius of the wire to get the thickness.
  no-film-now:
    steps: {R_now: ln(r2 / r1) / (2 * pi * k)}
    says: The air film adds $1/(2\pi r h)$ to the resistance of the cover.
  no-film-later:
    steps: {R_c: ln(r_c / r1) / (2 * pi * k)}
    says: The air film adds $1/(2\pi r h)$ at the critical radius too.
  wrong-base:
    steps: {gain: 1 - R_c / R_now}
    says: The change is to be taken as a share of the present heat loss.

text: |
  The lead of a small heater is a wire <<d>> in diameter inside a plastic cover <<t>> thick, of
  conductivity <<k>>. The coefficient between the cover and the air is <<h>>, whatever the
  thickness.

figure: ../figures/sleeved-conductor.svg

parts:
  - type: numerical
    ask: Find the critical thickness of the cover, measured from the surface of the wire.
    answer: t_c
    unit: mm
    marks: 2
  - type: numerical
    ask: Find the present resistance from wire to air, as temperature difference over heat loss per unit length.
    answer: R_now
    unit: m*K/W
    marks: 2
  - type: numerical
    ask: Find that resistance with a cover of the critical thickness.
    answer: R_c
    unit: m*K/W
    marks: 2
  - type: numerical
    ask: By what percentage would the heat loss rise, with wire and air at unchanged temperatures?
    answer: gain
    unit: percent
    tolerance: 3%
    marks: 2

solution: |
  With $r_1 = <<r1>>$ and $r_c = k/h = <<r_c>>$, the critical thickness is <<t_c>>. For an outer
  radius $r$,
  $$R' = \frac{\ln(r/r_1)}{2\pi k} + \frac{1}{2\pi r h}$$
  This is <<R_now>> at the present radius of <<r2>>, and <<R_c>> at $r_c$. The loss varies as
  $1/R'$, so it rises by the ratio of the two less one, or <<gain>>.

examples:
  - given: {d: 2 mm, t: 0.8 mm, k: 0.12 W/(m*K), h: 35 W/(m^2*K)}
    expect: {r_c: 3.4286 mm, t_c: 2.4286 mm, gain: 11.666 percent}
