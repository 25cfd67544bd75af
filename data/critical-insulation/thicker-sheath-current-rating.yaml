id: thicker-sheath-current-rating
title: Current rating of a wire after its sheath is thickened
topic: critical-insulation
bloom: 4
difficulty: hard
source: IES 2000

params:
  r1: {from: 0.5, to: 1.2, step: 0.1, unit: mm}
  t1: {from: 0.5, to: 1, step: 0.1, unit: mm}
  added: {from: 2, to: 6, step: 0.5, unit: mm}
  k: {from: 0.15, to: 0.35, step: 0.05, unit: W/(m*K)}
  h: {from: 8, to: 14, step: 1, unit: W/(m^2*K)}
  I1: {from: 12, to: 44, step: 2, unit: A}

steps:
  r2: {expr: r1 + t1, unit: mm}
  r3: {expr: r2 + added, unit: mm}
  r_c: {expr: k / h, unit: mm}
  R_old: {expr: (ln(r2 / r1) / k + 1 / (h * r2)) / (2 * pi), unit: m*K/W}
  R_new: {expr: (ln(r3 / r1) / k + 1 / (h * r3)) / (2 * pi), unit: m*K/W}
  ratio: R_old / R_new
  I2: I1 * sqrt(ratio)
  rise: I1**2 * 2e-8 * ohm * metre / (pi * r1**2) * R_old   # of a copper wire, to keep the rating realistic

require: [rise > 25 * kelvin, rise < 80 * kelvin]

mistakes:
  conduction-alone:
    steps: {ratio: ln(r2 / r1) / ln(r3 / r1)}
    says: The film resistance matters most here, and it falls as the sheath grows.
  inverted:
    steps: {ratio: R_new / R_old}
    says: The heat loss varies inversely with the resistance.
  no-root:
    steps: {I2: I1 * ratio}
    says: The heat generated varies as the square of the current.

text: |
  A wire of radius <<r1>> has a sheath <<t1>> thick, of conductivity <<k>>, and reaches its highest
  allowed temperature at <<I1>>. A further <<added>> of the same sheathing is added all round.
  The air temperature is unchanged, and the outer coefficient stays at <<h>>.

parts:
  - type: numerical
    ask: Find the ratio of the new heat loss to the old, with the wire at its highest allowed temperature.
    answer: ratio
    marks: 3
  - {type: numerical, ask: Find the current that the wire may now carry., answer: I2, unit: A, marks: 2}

solution: |
  The outer radius grows from <<r2>> to <<r3>>, still short of $k/h = <<r_c>>$. The resistance
  $R' = \ln(r/r_1)/(2\pi k) + 1/(2\pi r h)$ falls from <<R_old>> to <<R_new>>, so the loss is
  multiplied by <<ratio>>. The heat generated varies as $I^2$, so the current is multiplied by the
  square root of that, and becomes <<I2>>.

examples:
  - given: {r1: 0.5 mm, t1: 1 mm, added: 10 mm, k: 0.5 W/(m*K), h: 10 W/(m^2*K)}
    expect: {r_c: 50 mm, ratio: 4.6012}
