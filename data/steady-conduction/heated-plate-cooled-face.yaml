id: heated-plate-cooled-face
title: Cooled face of a plate under a known flux
topic: steady-conduction
bloom: 3
difficulty: easy
source: [IES 1999]

params:
  L: {from: 2, to: 6, step: 1, unit: cm}
  k: {from: 14, to: 22, step: 2, unit: W/(m*K)}
  q: {from: 1500, to: 5000, step: 250, unit: W/m^2}
  h: {from: 50, to: 120, step: 10, unit: W/(m^2*K)}
  T_a: {from: 20, to: 35, step: 5, unit: degC}

steps:
  T_s: T_a + q / h

mistakes:
  heated-face:
    steps: {T_s: T_a + q / h + q * L / k}
    says: That is the heated face. Only the film lies between the cooled face and the air.
  film-left-out:
    steps: {T_s: T_a + q * L / k}
    says: $qL/k$ is the drop inside the plate. The rise above the air is $q/h$.

text: |
  A foil heater sends a uniform <<q>> into one face of a stainless steel plate, <<L>> thick and of
  conductivity <<k>>. A fan blows air at <<T_a>> over the opposite face, giving a coefficient of <<h>>.

parts:
  - type: numerical
    ask: Find the steady temperature of the face that the air cools.
    answer: T_s
    unit: degC
    tolerance: 0.5 delta_degC
    bounds: [T_a, null]
    marks: 2

solution: |
  All the heat that enters leaves by convection, so $T_s = T_a + q/h = <<T_s>>$. The thickness and
  conductivity affect only the heated face.

examples:
  - given: {L: 5 cm, k: 20 W/(m*K), q: 800 W/m^2, h: 80 W/(m^2*K), T_a: 25 degC}
    expect: {T_s: 35 degC}
