id: layer-thickness-ratio
title: Thickness ratio of two layers from three temperatures
topic: steady-conduction
bloom: 3
difficulty: medium
source: [IES 2008, IES 2004]

params:
  n: {from: 2, to: 6, step: 0.5}
  T1: {from: 900, to: 1300, step: 50, unit: degC}
  Tj: {from: 600, to: 850, step: 25, unit: degC}
  T2: {from: 50, to: 110, step: 10, unit: degC}

steps:
  ratio: n * (T1 - Tj) / (Tj - T2)

mistakes:
  conductivities-inverted:
    steps: {ratio: (T1 - Tj) / (n * (Tj - T2))}
    says: For a given drop and flux, the better conductor is the thicker layer.
  drops-inverted:
    steps: {ratio: n * (Tj - T2) / (T1 - Tj)}
    says: Each thickness is proportional to the drop across that same layer.
  whole-drop:
    steps: {ratio: n * (T1 - Tj) / (T1 - T2)}
    says: The drop across B runs from the interface to the cold face.

text: |
  A ladle preheater has a flat wall of two layers in perfect contact. Layer A conducts <<n>> times as
  well as layer B. In the steady state the free face of A is at <<T1>>, the interface at <<Tj>> and
  the free face of B at <<T2>>.

figure: ../figures/two-layer-temperatures.svg

parts:
  - {type: numerical, ask: Find the thickness ratio $L_A/L_B$., answer: ratio, marks: 2}

solution: |
  One flux crosses both layers, so $k_A \Delta T_A/L_A = k_B \Delta T_B/L_B$ and
  $$\frac{L_A}{L_B} = <<n>> \times \frac{<<T1 bare>> - <<Tj bare>>}{<<Tj bare>> - <<T2 bare>>} = <<ratio>>$$

examples:
  - given: {n: 2, T1: 1325 degC, Tj: 1200 degC, T2: 25 degC}
    expect: {ratio: 0.21277}
  - given: {n: 0.5, T1: 100 degC, Tj: 150 degC, T2: 200 degC}
    expect: {ratio: 0.5}
