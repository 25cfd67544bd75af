id: furnace-casing-coefficient
title: Interface temperature and outer coefficient of a furnace wall
topic: steady-conduction
bloom: 3
difficulty: medium
source: [IES 1998, IES 1999]

params:
  L1: {from: 0.2, to: 0.35, step: 0.05, unit: m}
  k1: {from: 1.5, to: 3.5, step: 0.5, unit: W/(m*K)}
  L2: {from: 0.15, to: 0.3, step: 0.05, unit: m}
  k2: {from: 0.18, to: 0.32, step: 0.02, unit: W/(m*K)}
  T1: {from: 850, to: 1150, step: 50, unit: degC}
  T2: {from: 80, to: 130, step: 10, unit: degC}
  T_a: {from: 25, to: 40, step: 5, unit: degC}

steps:
  q: (T1 - T2) / (L1 / k1 + L2 / k2)
  T_j: T1 - q * L1 / k1
  h: q / (T2 - T_a)

require:
  - h > 9 * watt / (metre**2 * kelvin)
  - h < 25 * watt / (metre**2 * kelvin)

mistakes:
  air-temperature-used:
    steps: {q: (T1 - T_a) / (L1 / k1 + L2 / k2)}
    says: The two layers span the difference between the faces. The air lies beyond a further film.
  layers-exchanged:
    steps: {T_j: T1 - q * L2 / k2}
    says: From the hot face to the interface, heat crosses layer 1.
  whole-difference:
    steps: {h: q / (T1 - T_a)}
    says: That is the overall coefficient. The film sees the difference between the outer face and the air.

text: |
  An annealing furnace is lined with layer 1 (<<L1>> thick, conductivity <<k1>>) and backed with
  layer 2 (<<L2>> thick, conductivity <<k2>>). In steady running the hot face is at <<T1>>, the outer
  face at <<T2>> and the shop air at <<T_a>>. Neglect contact resistance.

figure: ../figures/furnace-wall-faces.svg

parts:
  - {type: numerical, ask: Find the heat flux through the wall., answer: q, unit: W/m^2, marks: 2}
  - type: numerical
    ask: Find the temperature where the layers meet.
    answer: T_j
    unit: degC
    tolerance: 2 delta_degC
    bounds: [T2, T1]
    marks: 2
  - {type: numerical, ask: Find the combined heat transfer coefficient at the outer face., answer: h, unit: W/(m^2*K), marks: 2}

solution: |
  Between the faces, $q = (T_1 - T_2)/(L_1/k_1 + L_2/k_2) = <<q>>$. The interface is at
  $T_1 - qL_1/k_1 = <<T_j>>$. The same flux leaves the outer face, so $h = q/(T_2 - T_a) = <<h>>$.

examples:
  - given: {L1: 0.3 m, k1: 3 W/(m*K), L2: 0.3 m, k2: 0.3 W/(m*K), T1: 1000 degC, T2: 120 degC, T_a: 40 degC}
    expect: {T_j: 920 degC, h: 10 W/(m^2*K)}
