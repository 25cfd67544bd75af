id: wall-thickness-against-condensation
title: Thinnest wall that stays dry inside
topic: steady-conduction
bloom: 4
difficulty: hard
source: [GATE 2007]

params:
  T_i: {from: 19, to: 23, step: 1, unit: degC}
  T_dew: {from: 9, to: 14, step: 0.5, unit: degC}
  T_o: {from: -25, to: -12, step: 1, unit: degC}
  h_i: {choose: [7, 8, 9], unit: W/(m^2*K)}
  h_o: {from: 18, to: 28, step: 2, unit: W/(m^2*K)}
  k: {from: 0.7, to: 1.3, step: 0.1, unit: W/(m*K)}

steps:
  q: {expr: h_i * (T_i - T_dew), unit: W/m^2}
  R: {expr: (T_dew - T_o) / q, unit: m^2*K/W}
  L: k * (R - 1 / h_o)

require:
  - L > 0.15 * metre
  - L < 0.65 * metre

mistakes:
  outer-film-left-out:
    steps: {L: k * R}
    says: The outer film supplies part of the resistance, so $1/h_o$ is taken off.
  inner-film-left-in:
    steps: {R: (T_i - T_o) / q}
    says: Measured from the room air, the resistance includes the inner film, which must be taken off too.

text: |
  The air in a guest house in Leh is kept at <<T_i>> and has a dew point of <<T_dew>>. On the design
  night the outdoor air is at <<T_o>>. The wall is plain masonry of conductivity <<k>>, with surface
  coefficients of <<h_i>> indoors and <<h_o>> outdoors. Assume a steady state.

parts:
  - {type: numerical, ask: Find the least wall thickness at which no dew forms on the indoor face., answer: L, unit: m, marks: 4}

solution: |
  In the limit the indoor face is at the dew point, so $q = h_i (T_i - T_{dew}) = <<q>>$. From that
  face to the outdoor air, $L/k + 1/h_o = (T_{dew} - T_o)/q = <<R>>$. Hence $L = <<L>>$. A thinner
  wall would pass more heat and have a colder indoor face.

examples:
  - given: {T_i: 21 degC, T_dew: 10.17 degC, T_o: -23 degC, h_i: 8 W/(m^2*K), h_o: 23 W/(m^2*K), k: 1.2 W/(m*K)}
    expect: {L: 0.40724 m}
