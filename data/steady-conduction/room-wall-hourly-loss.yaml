id: room-wall-hourly-loss
title: Overall coefficient and hourly loss of a wall
topic: steady-conduction
bloom: 3
difficulty: medium
source: [IES 2009, IES 2001]

params:
  H: {from: 3, to: 4.5, step: 0.5, unit: m}
  W: {from: 6, to: 12, step: 1, unit: m}
  L: {choose: [115, 150, 200, 230], unit: mm}
  k: {from: 0.7, to: 1.3, step: 0.1, unit: W/(m*K)}
  h_i: {from: 5, to: 9, step: 1, unit: W/(m^2*K)}
  h_o: {from: 12, to: 24, step: 3, unit: W/(m^2*K)}
  T_i: {from: 26, to: 34, step: 2, unit: degC}
  T_o: {from: 4, to: 14, step: 2, unit: degC}

steps:
  U: 1 / (1 / h_i + L / k + 1 / h_o)
  Q: {expr: U * H * W * (T_i - T_o), unit: W}
  E: Q * 3600 * second

mistakes:
  inner-film-left-out:
    steps: {U: 1 / (L / k + 1 / h_o)}
    says: The indoor temperature is that of the air, so the indoor film counts too.
  conductances-added:
    steps: {U: h_i + k / L + h_o}
    says: In series it is the resistances that add, not the coefficients.
  one-minute:
    steps: {E: Q * 60 * second}
    says: An hour has 3600 seconds.

text: |
  The air in a hatchery is held at <<T_i>> while the outdoor air is at <<T_o>>. One wall is <<W>> by
  <<H>>, and is of brick <<L>> thick with a conductivity of <<k>>. The surface coefficients are <<h_i>>
  indoors and <<h_o>> outdoors.

parts:
  - {type: numerical, ask: Find the overall heat transfer coefficient., answer: U, unit: W/(m^2*K), marks: 2}
  - {type: numerical, ask: 'How much heat does this wall lose in one hour of steady running?', answer: E, unit: kJ, marks: 2}

solution: |
  $1/U = 1/h_i + L/k + 1/h_o$ gives $U = <<U>>$. The wall loses $UA(T_i - T_o) = <<Q>>$, which over
  3600 s is <<E>>.

examples:
  - given: {H: 4 m, W: 10 m, L: 115 mm, k: 1.15 W/(m*K), h_i: 2.5 W/(m^2*K), h_o: 4 W/(m^2*K), T_i: 30 degC, T_o: 10 degC}
    expect: {E: 3840 kJ}
  - given: {L: 5 cm, k: 1 W/(m*K), h_i: 10 W/(m^2*K), h_o: 20 W/(m^2*K)}
    expect: {U: 5 W/(m^2*K)}
