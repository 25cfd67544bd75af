id: lagged-tube-heat-loss
title: Loss from a lagged alloy tube
topic: steady-conduction
bloom: 3
difficulty: medium
source: [GATE 2004]

params:
  D1: {from: 20, to: 36, step: 4, unit: mm}
  D2: {choose: [42, 48], unit: mm}
  t: {from: 20, to: 60, step: 5, unit: mm}
  k1: {from: 15, to: 21, step: 2, unit: W/(m*K)}
  k2: {from: 0.06, to: 0.16, step: 0.01, unit: W/(m*K)}
  dT: {from: 250, to: 500, step: 25, unit: delta_K}

steps:
  r3: {expr: D2 / 2 + t, unit: mm}
  R1: {expr: ln(D2 / D1) / (2 * pi * k1), unit: m*K/W}
  R2: {expr: ln(2 * r3 / D2) / (2 * pi * k2), unit: m*K/W}
  q: dT / (R1 + R2)

mistakes:
  thickness-added-once:
    steps: {r3: (D2 + t) / 2}
    says: The lagging adds its thickness to the radius, and so twice that to the diameter.
  common-logarithm:
    steps: {R1: log10(D2 / D1) / (2 * pi * k1), R2: log10(2 * r3 / D2) / (2 * pi * k2)}
    says: The resistance of a cylinder uses the natural logarithm.
  flat-lagging:
    steps: {R2: t / (k2 * pi * D2)}
    says: The area grows through the lagging, so the plane-wall formula does not hold.

text: |
  A superheater line is an alloy tube of bore <<D1>>, outer diameter <<D2>> and conductivity <<k1>>.
  It wears a jacket of calcium silicate <<t>> thick, of conductivity <<k2>>. The bore surface is
  steadily <<dT>> hotter than the outside of the jacket.

figure: ../figures/jacketed-tube.svg

parts:
  - {type: numerical, ask: Find the heat loss per unit length of the line., answer: q, unit: W/m, marks: 4}

solution: |
  The outer radius of the jacket is <<r3>>. One metre of each layer has the resistance
  $\ln(r_o/r_i)/(2\pi k)$, which is <<R1>> for the tube and <<R2>> for the jacket. In series they
  pass $\Delta T/(R_1 + R_2) = <<q>>$.

examples:
  - given: {D1: 2 cm, D2: 5 cm, t: 3 cm, k1: 19 W/(m*K), k2: 0.2 W/(m*K), dT: 600 delta_K}
    expect: {q: 944.72 W/m}
