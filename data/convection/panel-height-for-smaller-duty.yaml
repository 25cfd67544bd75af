id: panel-height-for-smaller-duty
title: Height of a heated panel for a smaller duty
topic: convection
bloom: 4
difficulty: hard
source: [IES 2002]

params:
  L1: {from: 45, to: 60, step: 1, unit: cm}
  Q1: {from: 240, to: 360, step: 20, unit: W}
  Q2: {from: 70, to: 160, step: 10, unit: W}

steps:
  L2: L1 * (Q2 / Q1)**(4 / 3)

mistakes:
  constant-coefficient:
    steps: {L2: L1 * Q2 / Q1}
    says: The coefficient is not constant; in laminar free convection it varies as $L^{-1/4}$.
  power-inverted:
    steps: {L2: L1 * (Q2 / Q1)**0.75}
    says: From $Q \propto L^{3/4}$ it follows that $L \propto Q^{4/3}$.

text: |
  An upright panel heater <<L1>> tall gives <<Q1>> to a room by laminar free convection, for which
  $Nu \propto Ra^{1/4}$. A second model has the same width and runs at the same temperatures.

parts:
  - {type: numerical, ask: 'How tall must it be to give <<Q2>> by convection?', answer: L2, unit: cm, marks: 2}

solution: |
  Since $Ra \propto L^3$, $h = Nu\,k/L \propto L^{-1/4}$. The area is proportional to $L$, so
  $Q \propto L^{3/4}$ and $L_2 = L_1 (Q_2/Q_1)^{4/3} = <<L2>>$.

examples:
  - given: {L1: 320 cm, Q1: 8 kW, Q2: 1 kW}
    expect: {L2: 20.0 cm}
