id: furnace-wall-layer-design
title: Dividing a furnace wall between refractory and insulation
topic: steady-conduction
bloom: 4
difficulty: hard
source: University examination

params:
  L: {from: 40, to: 60, step: 5, unit: cm}
  k1: {from: 1.4, to: 2.4, step: 0.2, unit: W/(m*K)}
  k2: {from: 0.16, to: 0.28, step: 0.02, unit: W/(m*K)}
  T_g: {from: 950, to: 1200, step: 50, unit: degC}
  T_j: {from: 600, to: 800, step: 25, unit: degC}
  T_a: {from: 25, to: 35, step: 5, unit: degC}
  h_g: {from: 80, to: 200, step: 20, unit: W/(m^2*K)}
  h_a: {from: 15, to: 40, step: 5, unit: W/(m^2*K)}

steps:
  q: (k1 * (T_g - T_j) + k2 * (T_j - T_a)) / (L + k1 / h_g + k2 / h_a)
  L1: k1 * ((T_g - T_j) / q - 1 / h_g)
  L2: k2 * ((T_j - T_a) / q - 1 / h_a)
  T_in: T_g - q / h_g
  T_out: T_a + q / h_a

mistakes:
  conductivities-exchanged:
    steps: {q: (k2 * (T_g - T_j) + k1 * (T_j - T_a)) / (L + k2 / h_g + k1 / h_a)}
    says: The refractory lies between the gas and the interface, and the insulation beyond it.
  outer-coefficient-a-tenth:
    steps: {h_a: h_a / 10}
    says: The outer coefficient was taken as a tenth of its value.
  gas-film-sign:
    steps: {T_in: T_g + q / h_g}
    says: The wall takes heat from the gas, so it is cooler than the gas.

text: |
  There is room for a flat wall <<L>> thick around a reheating furnace. It is to be made of refractory
  (conductivity <<k1>>) on the gas side and insulating brick (<<k2>>) on the air side, with the joint
  between them running at <<T_j>>. The gas is at <<T_g>> and the air at <<T_a>>. The surface
  coefficients, radiation included, are <<h_g>> and <<h_a>> respectively. Assume a steady state and
  perfect contact.

figure: ../figures/furnace-wall-design.svg

parts:
  - type: numerical
    ask: Find the heat flux through the wall.
    answer: q
    unit: W/m^2
    marks: 4
    scheme:
      - {marks: 2, for: The flux written from gas to joint and from joint to air}
      - {marks: 2, for: Solving with the total thickness}
  - {type: numerical, ask: Find the thickness of the refractory., answer: L1, unit: cm, bounds: [0 * metre, L], marks: 2}
  - {type: numerical, ask: Find the thickness of the insulating brick., answer: L2, unit: cm, bounds: [0 * metre, L], marks: 2}
  - {type: numerical, ask: Find the temperature of the face next to the gas., answer: T_in, unit: degC, tolerance: 1 delta_degC, bounds: [T_j, T_g]}
  - {type: numerical, ask: Find the temperature of the face next to the air., answer: T_out, unit: degC, tolerance: 1 delta_degC, bounds: [T_a, T_j]}

solution: |
  The same flux runs from the gas to the joint and from the joint to the air, so
  $$L_1 = k_1\left(\frac{T_g - T_j}{q} - \frac{1}{h_g}\right), \qquad L_2 = k_2\left(\frac{T_j - T_a}{q} - \frac{1}{h_a}\right)$$
  These add up to $L = <<L in m>>$, which gives
  $$q = \frac{k_1 (T_g - T_j) + k_2 (T_j - T_a)}{L + k_1/h_g + k_2/h_a} = <<q>>$$
  Then $L_1 = <<L1>>$ and $L_2 = <<L2>>$. The faces are at $T_g - q/h_g = <<T_in>>$ and
  $T_a + q/h_a = <<T_out>>$.

examples:
  - given: {L: 55 cm, k1: 2.3 W/(m*K), k2: 0.2 W/(m*K), T_g: 900 degC, T_j: 520 degC, T_a: 30 degC, h_g: 230 W/(m^2*K), h_a: 46 W/(m^2*K)}
    expect: {L1: 0.49745 m, L2: 0.052551 m, q: 1722.3 W/m^2, T_in: 892.51 degC, T_out: 67.442 degC}
