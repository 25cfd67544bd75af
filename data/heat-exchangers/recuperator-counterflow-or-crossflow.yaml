id: recuperator-counterflow-or-crossflow
title: Comparing two cores for a gas turbine recuperator
topic: heat-exchangers
bloom: 4
difficulty: medium
source: IES 2005

params:
  eff: {from: 0.66, to: 0.82, step: 0.01}
  C: {from: 2, to: 8, step: 0.25, unit: kW/K}
  U: {from: 60, to: 120, step: 5, unit: W/(m^2*K)}

steps:
  NTU_x: ntu_cross_unmixed_exact(eff, 1)
  NTU: eff / (1 - eff)
  A: NTU * C / U
  A_x: NTU_x * C / U
  extra: A_x - A

mistakes:
  phase-change-formula:
    steps: {NTU: '-ln(1 - eff)'}
    says: >-
      That holds for $C_r = 0$. With equal capacity rates in counterflow,
      $\varepsilon = NTU/(1 + NTU)$.
  numerator-dropped:
    steps: {NTU: 1 / (1 - eff)}
    says: Solving $\varepsilon = NTU/(1 + NTU)$ gives $\varepsilon/(1 - \varepsilon)$.

text: |
  A gas turbine recuperator must reach an effectiveness of <<eff>>. The air and the exhaust each
  have a capacity rate of <<C>>, and the overall coefficient is <<U>> for either of two cores. One
  is counterflow. The other is cross flow with both streams unmixed, for which a chart gives
  $NTU = <<NTU_x>>$.

parts:
  - type: numerical
    ask: What NTU does the counterflow core need?
    answer: NTU
    marks: 2
  - type: numerical
    ask: Find the area of the counterflow core.
    answer: A
    unit: m^2
    marks: 1
  - type: numerical
    ask: How much more area does the cross-flow core need?
    answer: extra
    unit: m^2
    marks: 2

solution: |
  For balanced counterflow $\varepsilon = NTU/(1 + NTU)$, so
  $NTU = \varepsilon/(1 - \varepsilon) = <<NTU>>$ and $A = NTU\,C/U = <<A>>$. The cross-flow core
  needs <<A_x>>, which is <<extra>> more. The penalty grows quickly with the effectiveness.

examples:
  - given: {eff: 0.8}
    expect: {NTU: 4, NTU_x: 7.8296}
