id: coating-thickness-for-greatest-loss
title: Thickness of coating that cools a rod best
topic: critical-insulation
bloom: 3
difficulty: easy
source: [GATE 1993, GATE 1996, GATE 1999, IES 2001, IES 2003, IES 2004]

params:
  d: {from: 4, to: 16, step: 1, unit: mm}
  k: {from: 0.12, to: 0.4, step: 0.02, unit: W/(m*K)}
  h: {from: 8, to: 25, step: 1, unit: W/(m^2*K)}

steps:
  r_c: {expr: 'critical_radius_cylinder(k, h)', unit: mm}
  t_c: r_c - d / 2

require: [r_c > 1.1 * d]

mistakes:
  radius-as-thickness:
    steps: {t_c: r_c}
    says: $k/h$ is the outer radius. Take away the radius of the rod.
  diameter-taken-away:
    steps: {t_c: r_c - d}
    says: Take the rod's radius from the critical radius, not its diameter.
  sphere-formula:
    steps: {r_c: 2 * k / h}
    says: $2k/h$ belongs to a sphere. For a rod the critical radius is $k/h$.

text: |
  A long electrode of diameter <<d>>, kept at a fixed temperature, is to be coated with a resin of
  conductivity <<k>>. The coating will lose heat to the air with a coefficient of <<h>>.

parts:
  - type: numerical
    ask: At what thickness of resin does the heat loss reach its peak?
    answer: t_c
    unit: mm
    marks: 2

solution: |
  The loss peaks when the outer radius is $r_c = k/h = <<r_c>>$. The thickness is
  $r_c - d/2 = <<t_c>>$.

examples:
  - given: {d: 1 mm, k: 0.1 W/(m*K), h: 100 W/(m^2*K)}
    expect: {t_c: 0.5 mm}
  - given: {d: 20 mm, k: 0.5 W/(m*K), h: 20 W/(m^2*K)}
    expect: {t_c: 15 mm}
  - given: {d: 1 cm, k: 1 W/(m*K), h: 5 W/(m^2*K)}
    expect: {t_c: 19.5 cm}
  - given: {d: 2 cm, k: 0.1 W/(m*K), h: 5 W/(m^2*K)}
    expect: {t_c: 1 cm}
