id: bar-end-temperature-difference
title: Temperature difference that drives heat along a bar
topic: modes
bloom: 3
difficulty: easy
source: [IES 2005]

params:
  metal: {table: metals, choose: [aluminium, duralumin, brass, copper]}
  A: {from: 4, to: 12, step: 1, unit: cm^2}
  L: {from: 0.4, to: 1, step: 0.1, unit: m}
  E: {from: 4, to: 15, step: 1, unit: kJ}
  t: {choose: [5, 8, 10, 12, 15], unit: min}

steps:
  Q: {expr: E / t, unit: W}
  dT: Q * L / (metal_k * A)

require:
  - dT > 15 * kelvin
  - dT < 200 * kelvin

mistakes:
  minutes-as-seconds:
    steps: {Q: 60 * E / t}
    says: A watt is a joule per second, so the time must be in seconds.
  half-length:
    steps: {dT: Q * L / (2 * metal_k * A)}
    says: That is the difference between one end and the middle.

text: |
  A bar of <<metal>> (conductivity <<metal_k>>) is <<L>> long and <<A>> in cross-section, and its
  sides are perfectly lagged. It steadily delivers <<E>> to a calorimeter at one end every <<t>>.

parts:
  - {type: numerical, ask: 'By how much do the temperatures of its ends differ?', answer: dT, unit: delta_K, marks: 2}

solution: |
  The heat rate is $Q = <<E in J>>/<<t in s>> = <<Q>>$. With $A = <<A in m^2>>$, Fourier's law
  gives $\Delta T = QL/(kA) = <<dT>>$.

examples:
  - given: {metal_k: 100 W/(m*K), A: 10 cm^2, L: 1 m, E: 6 kJ, t: 10 min}
    expect: {dT: 100 delta_K}
