id: covered-wire-rating-blank
title: Why a covered wire may carry more current
topic: critical-insulation
bloom: 2
difficulty: easy
source: University examination

params:
  d: {choose: [0.8, 1, 1.5], unit: mm}
  k: {choose: [0.15, 0.17, 0.19], unit: W/(m*K)}
  h: {choose: [5, 6, 8], unit: W/(m^2*K)}

steps:
  r_c: {expr: k / h, unit: mm}

parts:
  - type: text
    ask: >-
      A wire <<d>> in diameter gets a PVC cover 1 mm thick (conductivity <<k>>), with an outer
      coefficient of <<h>>. It can now carry more current than when bare, because the outer radius
      of the cover is less than the ______.
    accept:
      - critical radius
      - critical
      - critical radius of insulation
      - critical radius of the insulation
      - critical insulation radius
      - critical radius of the cover
      - critical value
      - k/h
    reject: [economic thickness, radius of the wire]
    fixed_key: true   # For every draw, the cover is well inside the critical radius.

solution: |
  The critical radius is $k/h = <<r_c>>$, far above the radius of the cover. The cover therefore
  lowers the total resistance, and the wire sheds more heat at its allowed temperature.

examples:
  - given: {d: 1 mm, k: 0.17 W/(m*K), h: 5 W/(m^2*K)}
    expect: {r_c: 34 mm}
