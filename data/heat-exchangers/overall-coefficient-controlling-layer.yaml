id: overall-coefficient-controlling-layer
title: Overall coefficient and the layer that controls it
topic: heat-exchangers
bloom: 3
difficulty: easy
source: IES 1993

params:
  h1: {from: 10, to: 30, step: 1, unit: W/(m^2*K)}
  h2: {from: 15, to: 40, step: 5, unit: W/(m^2*K)}
  L: {from: 8, to: 20, step: 1, unit: cm}
  k: {from: 0.12, to: 0.24, step: 0.01, unit: W/(m*K)}

steps:
  U_wall: {expr: k / L, unit: W/(m^2*K)}
  R: {expr: 1 / h1 + L / k + 1 / h2, unit: m^2*K/W}
  U: 1 / R

mistakes:
  films-left-out:
    steps: {U: U_wall}
    says: That is the wall alone. It controls $U$, but the two films still add resistance.
  wall-left-out:
    steps: {R: 1 / h1 + 1 / h2}
    says: The wall is the largest of the three resistances and cannot be left out.

text: |
  Two air ducts are separated by a flat partition of lightweight block, <<L>> thick, with a
  conductivity of <<k>>. The film coefficients on its faces are <<h1>> and <<h2>>.

parts:
  - type: numerical
    ask: Find the overall heat transfer coefficient.
    answer: U
    unit: W/(m^2*K)
    marks: 2

solution: |
  In series, $1/U = 1/h_1 + L/k + 1/h_2 = <<R>>$, so $U = <<U>>$. The block is the largest
  resistance and so controls $U$; the films bring it below the block's own $k/L = <<U_wall>>$.

examples:
  - given: {h1: 25 W/(m^2*K), h2: 25 W/(m^2*K), L: 15 cm, k: 0.15 W/(m*K)}
    expect: {U: 0.92593 W/(m^2*K), U_wall: 1 W/(m^2*K)}
