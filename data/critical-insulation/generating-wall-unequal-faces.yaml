id: generating-wall-unequal-faces
title: Hottest plane of a generating wall with unequal faces
topic: critical-insulation
bloom: 4
difficulty: hard
source: Original

params:
  L: {from: 40, to: 80, step: 5, unit: mm}
  q_gen: {from: 2, to: 5, step: 0.25, unit: MW/m^3}
  k: {from: 15, to: 25, step: 1, unit: W/(m*K)}
  T1: {from: 130, to: 180, step: 10, unit: degC}
  T2: {from: 60, to: 100, step: 10, unit: degC}

steps:
  x_m: L / 2 + k * (T2 - T1) / (q_gen * L)
  T_max: T1 + (T2 - T1) * x_m / L + q_gen * x_m * (L - x_m) / (2 * k)
  q_B: q_gen * (L - x_m)

require: [x_m > 0.25 * L, x_m < 0.41 * L]

mistakes:
  peak-in-middle:
    steps: {x_m: L / 2}
    says: The peak is at the mid-plane only when the faces are equally hot.
  shifted-wrong-way:
    steps: {x_m: L / 2 - k * (T2 - T1) / (q_gen * L)}
    says: The peak moves towards the hotter face.
  no-generation:
    steps: {q_B: k * (T1 - T2) / L}
    says: That is the flux without generation. All the heat made beyond the peak leaves by face B.

text: |
  A large wall, <<L>> thick and of conductivity <<k>>, generates <<q_gen>> uniformly. In the steady
  state face A is at <<T1>> and face B at <<T2>>.

figure: ../figures/generating-wall-unequal-faces.svg

parts:
  - type: numerical
    ask: How far from face A is the hottest plane?
    answer: x_m
    unit: mm
    bounds: [0 * L, L]
    marks: 4
    scheme:
      - {marks: 2, for: The temperature profile that fits both faces}
      - {marks: 2, for: The place where its slope is zero}
  - type: numerical
    ask: Find its temperature.
    answer: T_max
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T1, null]
    marks: 2
  - {type: numerical, ask: Find the heat flux that leaves face B., answer: q_B, unit: kW/m^2, marks: 2}

solution: |
  Integrating $k\,d^2T/dx^2 = -\dot q$ gives
  $T = T_A + (T_B - T_A)x/L + \dot q\,x(L - x)/(2k)$. Its slope is zero at
  $x_m = L/2 + k(T_B - T_A)/(\dot q L) = <<x_m>>$, where
  $T = <<T_max>>$. No heat crosses that plane, so face B gives out
  $\dot q\,(L - x_m) = <<q_B>>$.

examples:
  - given: {L: 50 mm, q_gen: 4 MW/m^3, k: 20 W/(m*K), T1: 150 degC, T2: 100 degC}
    expect: {x_m: 20 mm, T_max: 190 degC, q_B: 120 kW/m^2}
