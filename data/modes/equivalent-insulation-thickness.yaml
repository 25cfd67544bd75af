id: equivalent-insulation-thickness
title: Insulation that does the work of a brick wall
topic: modes
bloom: 3
difficulty: easy
source: [IES 1993]

params:
  L1: {from: 23, to: 50, step: 1, unit: cm}
  k1: {from: 0.6, to: 1.1, step: 0.05, unit: W/(m*K)}
  k2: {from: 0.07, to: 0.18, step: 0.01, unit: W/(m*K)}

steps:
  L2: L1 * k2 / k1

mistakes:
  ratio-inverted:
    steps: {L2: L1 * k1 / k2}
    says: The poorer conductor needs less thickness for the same resistance.
  thickness-saved:
    steps: {L2: L1 * (1 - k2 / k1)}
    says: That is the thickness saved, not the thickness of the board.

text: |
  To save floor space, a bakery oven's flat brick wall (<<L1>> thick, conductivity <<k1>>) is to be
  rebuilt in insulating board of conductivity <<k2>>. The face temperatures and the steady heat
  flux must stay as they were.

parts:
  - {type: numerical, ask: 'How thick must the board be?', answer: L2, unit: mm, marks: 2}

solution: |
  The same flux under the same temperature difference needs the same $L/k$. So
  $L_2 = L_1 k_2/k_1 = <<L1>> \times <<k2 bare>>/<<k1 bare>> = <<L2>>$.

examples:
  - given: {L1: 0.5 m, k1: 0.7 W/(m*K), k2: 0.14 W/(m*K)}
    expect: {L2: 0.1 m}
