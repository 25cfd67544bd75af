id: double-pipe-length-with-fouling
title: Length of a double-pipe exchanger with a fouling allowance
topic: heat-exchangers
bloom: 3
difficulty: hard
source: Original

params:
  D_i: {choose: [20, 22, 25], unit: mm}
  D_o: {choose: [28, 30], unit: mm}
  k: {choose: [16, 45], unit: W/(m*K)}
  h_i: {from: 2000, to: 4000, step: 250, unit: W/(m^2*K)}
  h_o: {from: 900, to: 1600, step: 100, unit: W/(m^2*K)}
  R_f: {from: 0.0002, to: 0.0005, step: 0.0001, unit: m^2*K/W}
  m: {from: 0.15, to: 0.35, step: 0.05, unit: kg/s}
  c: {value: 4.18, unit: kJ/(kg*K)}
  T_ci: {from: 15, to: 25, step: 5, unit: degC}
  T_co: {from: 45, to: 55, step: 5, unit: degC}
  T_hi: {from: 85, to: 95, step: 5, unit: degC}
  T_ho: {from: 60, to: 75, step: 5, unit: degC}

steps:
  Q: m * c * (T_co - T_ci)
  dT_m: lmtd_counter(T_hi, T_ho, T_ci, T_co)
  R_i: {expr: D_o / D_i * (1 / h_i + R_f), unit: m^2*K/W}
  R_w: {expr: D_o * ln(D_o / D_i) / (2 * k), unit: m^2*K/W}
  U: 1 / (R_i + R_w + 1 / h_o)
  A: Q / (U * dT_m)
  L: A / (pi * D_o)

require:
  - D_o - D_i < 0.007 * metre

mistakes:
  fouling-left-out:
    steps: {R_i: D_o / D_i / h_i}
    says: The scale inside the tube adds its own resistance.
  area-ratio-left-out:
    steps: {R_i: 1 / h_i + R_f}
    says: >-
      Resistances on the inner surface are multiplied by $D_o/D_i$ when $U$ is based on the outer
      area.
  parallel-flow-ends:
    steps: {dT_m: 'lmtd_parallel(T_hi, T_ho, T_ci, T_co)'}
    says: In counterflow each inlet is paired with the outlet of the other stream.
  inner-diameter:
    steps: {L: A / (pi * D_i)}
    says: The area was found from the outer coefficient, so it goes with the outer diameter.

text: |
  Well water (<<m>>, specific heat <<c>>) is to be warmed from <<T_ci>> to <<T_co>> in a tube of
  bore <<D_i>>, outer diameter <<D_o>> and conductivity <<k>>. A process liquid flows the opposite
  way in the annulus, cooling from <<T_hi>> to <<T_ho>>. The film coefficients are <<h_i>> inside
  the tube and <<h_o>> outside it. Allow a fouling resistance of <<R_f>> on the inner surface
  alone.

parts:
  - type: numerical
    ask: Find the duty.
    answer: Q
    unit: kW
    marks: 2
  - type: numerical
    ask: Find the log mean temperature difference.
    answer: dT_m
    unit: delta_degC
    marks: 2
  - type: numerical
    ask: Find the fouled overall coefficient, based on the outer area of the tube.
    answer: U
    unit: W/(m^2*K)
    marks: 5
    scheme:
      - {marks: 2, for: 'Inner film and scale, referred to the outer area'}
      - {marks: 2, for: Resistance of the wall}
      - {marks: 1, for: 'Outer film, sum and reciprocal'}
  - type: numerical
    ask: Find the length of tube.
    answer: L
    unit: m
    marks: 3
    scheme:
      - {marks: 2, for: 'Area from $Q = UA\,\Delta T_m$'}
      - {marks: 1, for: Length from the outer diameter}

solution: |
  The duty is $\dot m c_p \Delta T = <<Q>>$ and the counterflow LMTD is <<dT_m>>. On the outer
  area,
  $$\frac{1}{U} = \frac{D_o}{D_i}\left(\frac{1}{h_i} + R_f\right) + \frac{D_o \ln(D_o/D_i)}{2k} + \frac{1}{h_o}$$
  The first two terms are <<R_i>> and <<R_w>>, which gives $U = <<U>>$. So
  $A = Q/(U \Delta T_m) = <<A>>$ and $L = A/(\pi D_o) = <<L>>$.

examples:
  - given: {D_i: 25 mm, D_o: 30 mm, k: 45 W/(m*K), h_i: 3000 W/(m^2*K), h_o: 1200 W/(m^2*K), R_f: 0.0004 m^2*K/W, m: 0.2 kg/s, T_ci: 20 degC, T_co: 50 degC, T_hi: 90 degC, T_ho: 70 degC}
    expect: {L: 10.535 m}
    note: From the resistances of one metre of tube, with the ht library.
