id: conductivity-from-flux-test
title: Conductivity of a block from a flux meter
topic: modes
bloom: 3
difficulty: easy
source: [IES 2005]

params:
  L: {from: 6, to: 15, step: 1, unit: cm}
  q: {from: 24, to: 90, step: 2, unit: W/m^2}
  dT: {from: 8, to: 24, step: 1, unit: delta_degC}

steps:
  k: q * L / dT

require:
  - k > 0.12 * watt / (metre * kelvin)
  - k < 0.8 * watt / (metre * kelvin)

mistakes:
  added-273:
    steps: {k: q * L / (dT + 273 * kelvin)}
    says: A temperature difference has the same value in °C and in K, so 273 is not added.
  half-thickness:
    steps: {k: q * L / (2 * dT)}
    says: The temperature falls across the full thickness, not half of it.
  centimetres:
    steps: {k: 100 * q * L / dT}
    says: The thickness must be in metres.

text: |
  A flux meter on a panel of lightweight concrete, <<L>> thick, shows a steady <<q>>. Thermocouples
  on the two faces of the panel differ by <<dT>>.

parts:
  - {type: numerical, ask: Find the conductivity of the concrete., answer: k, unit: W/(m*K), marks: 2}

solution: |
  From Fourier's law, $k = qL/\Delta T = <<q bare>> \times <<L in m bare>>/<<dT bare>> = <<k>>$.

examples:
  - given: {L: 10 cm, q: 30 W/m^2, dT: 10 delta_K}
    expect: {k: 0.3 W/(m*K)}
