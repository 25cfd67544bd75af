id: two-layer-wall-between-fluids
title: A chill-room wall with air on both sides
topic: steady-conduction
bloom: 3
difficulty: medium
source: [GATE 2009]

params:
  L1: {choose: [0.11, 0.15, 0.2, 0.23], unit: m}
  k1: {from: 0.6, to: 1, step: 0.1, unit: W/(m*K)}
  L2: {from: 0.03, to: 0.08, step: 0.01, unit: m}
  k2: {from: 0.035, to: 0.055, step: 0.005, unit: W/(m*K)}
  h1: {from: 10, to: 20, step: 2, unit: W/(m^2*K)}
  h2: {from: 6, to: 9, step: 1, unit: W/(m^2*K)}
  T1: {from: 30, to: 42, step: 2, unit: degC}
  T2: {from: -4, to: 4, step: 2, unit: degC}

steps:
  R: {expr: 1 / h1 + L1 / k1 + L2 / k2 + 1 / h2, unit: m^2*K/W}
  q: (T1 - T2) / R
  T_j: T1 - q * (1 / h1 + L1 / k1)
  T_c: T2 + q / h2

mistakes:
  films-left-out:
    steps: {R: L1 / k1 + L2 / k2}
    says: The given temperatures are those of the air, so both films add resistance.
  warm-film-skipped:
    steps: {T_j: T1 - q * L1 / k1}
    says: From the warm air to the interface, heat crosses the film as well as layer 1.
  drop-subtracted:
    steps: {T_c: T2 - q / h2}
    says: The face gives heat to the cold air, so it is warmer than that air.

text: |
  The wall of a chill room has a brick layer 1 (<<L1>> thick, conductivity <<k1>>) in perfect contact
  with a cork layer 2 (<<L2>> thick, conductivity <<k2>>). The brick faces warm air at <<T1>>, with a
  coefficient of <<h1>>. The cork faces cold air at <<T2>>, with a coefficient of <<h2>>. Conditions
  are steady.

figure: ../figures/wall-between-fluids.svg

parts:
  - {type: numerical, ask: Find the area-specific resistance $1/U$ from air to air., answer: R, unit: m^2*K/W, marks: 3, scheme: [{marks: 2, for: Two films and two layers in series}, {marks: 1, for: Their sum}]}
  - {type: numerical, ask: Find the heat flux into the room., answer: q, unit: W/m^2}
  - type: numerical
    ask: Find the temperature where the layers meet.
    answer: T_j
    unit: degC
    tolerance: 0.2 delta_degC
    bounds: [T2, T1]
    marks: 2
  - type: numerical
    ask: Find the temperature of the exposed face of the cork.
    answer: T_c
    unit: degC
    tolerance: 0.2 delta_degC
    bounds: [T2, T1]
    marks: 2

solution: |
  In series, $R = 1/h_1 + L_1/k_1 + L_2/k_2 + 1/h_2 = <<R>>$, so $q = (T_1 - T_2)/R = <<q>>$.
  Working in from the warm air, the interface is at $T_1 - q(1/h_1 + L_1/k_1) = <<T_j>>$. Working
  back from the cold air, the cork face is at $T_2 + q/h_2 = <<T_c>>$.

examples:
  - given: {h1: 20 W/(m^2*K), h2: 50 W/(m^2*K), T1: 20 degC, T2: -2 degC, k1: 20 W/(m*K), k2: 50 W/(m*K), L1: 0.3 m, L2: 0.15 m}
    expect: {T_j: 3.75 degC}
