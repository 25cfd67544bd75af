id: generating-plate-cooled-both-sides
title: Temperatures in a heating plate cooled on both faces
topic: critical-insulation
bloom: 3
difficulty: medium
source: IES 2001

params:
  w: {from: 30, to: 60, step: 5, unit: mm}
  q_gen: {from: 1.5, to: 4, step: 0.25, unit: MW/m^3}
  k: {from: 12, to: 20, step: 1, unit: W/(m*K)}
  h: {from: 600, to: 1500, step: 100, unit: W/(m^2*K)}
  T_inf: {from: 25, to: 50, step: 5, unit: degC}
  T_lim: {from: 220, to: 300, step: 20, unit: degC}

steps:
  L: {expr: w / 2, unit: mm}
  q_s: q_gen * L
  T_s: T_inf + q_s / h
  T_0: T_s + q_gen * L**2 / (2 * k)
  q_lim: q_gen * (T_lim - T_inf) / (T_0 - T_inf)

require: [T_0 < T_lim - 30 * kelvin, T_0 - T_s > 15 * kelvin]

mistakes:
  full-thickness:
    steps: {L: w}
    says: Each face carries away the heat made in half of the thickness.
  cylinder-formula:
    steps: {T_0: T_s + q_gen * L**2 / (4 * k)}
    says: The divisor $4k$ belongs to a cylinder. For a plate it is $2k$.
  celsius-ratio:
    steps: {q_lim: q_gen * (T_lim - 273.15 * kelvin) / (T_0 - 273.15 * kelvin)}
    says: It is the rise above the coolant that is proportional to the generation.

text: |
  Current heats a large alloy plate, <<w>> thick, uniformly at <<q_gen>>. The conductivity is <<k>>.
  Both faces are washed by a coolant at <<T_inf>> with a coefficient of <<h>>, and the state is
  steady.

figure: ../figures/generating-slab.svg

parts:
  - {type: numerical, ask: Find the heat flux at each face., answer: q_s, unit: kW/m^2, marks: 2}
  - type: numerical
    ask: Find the temperature of the faces.
    answer: T_s
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T_inf, null]
    marks: 2
  - type: numerical
    ask: Find the highest temperature in the plate.
    answer: T_0
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T_inf, null]
    marks: 3
    scheme:
      - {marks: 2, for: 'The parabolic profile, with its peak at the mid-plane'}
      - {marks: 1, for: The peak temperature}
  - type: numerical
    ask: What rate of generation would bring the hottest plane to <<T_lim>>?
    answer: q_lim
    unit: MW/m^3
    marks: 3
    scheme:
      - {marks: 2, for: The rise above the coolant is proportional to the generation}
      - {marks: 1, for: The new rate}

solution: |
  Each face drains the half-thickness $L = <<L>>$, so $q'' = \dot q L = <<q_s>>$ and
  $T_s = T_\infty + q''/h = <<T_s>>$. The mid-plane is hottest:
  $T_0 = T_s + \dot q L^2/(2k) = <<T_0>>$. Both rises are proportional to $\dot q$, so the limit is
  reached at $\dot q\,(T_{lim} - T_\infty)/(T_0 - T_\infty) = <<q_lim>>$.

examples:
  - given: {w: 40 mm, q_gen: 2 MW/m^3, k: 20 W/(m*K), h: 1000 W/(m^2*K), T_inf: 30 degC, T_lim: 240 degC}
    expect: {q_s: 40 kW/m^2, T_s: 70 degC, T_0: 90 degC, q_lim: 7 MW/m^3}
