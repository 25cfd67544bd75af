id: coefficient-from-cooling-rate
title: Convection coefficient from a cooling test
topic: convection
bloom: 3
difficulty: medium
source: [GATE 2007]

params:
  m: {from: 1.5, to: 4, step: 0.25, unit: kg}
  cp: {value: 0.9, unit: kJ/(kg*K)}
  A: {from: 0.1, to: 0.2, step: 0.02, unit: m^2}
  T: {from: 100, to: 200, step: 10, unit: degC}
  T_inf: {choose: [20, 25, 30], unit: degC}
  rate: {from: 0.03, to: 0.08, step: 0.005, unit: delta_K/s}

steps:
  Q: m * cp * rate
  h: Q / (A * (T - T_inf))

require:
  - h > 5.5 * watt / (metre**2 * kelvin)
  - h < 11 * watt / (metre**2 * kelvin)

mistakes:
  area-doubled:
    steps: {A: 2 * A}
    says: The area given already counts both faces.
  air-temperature-left-out:
    steps: {h: Q / (A * (T - 273.15 * kelvin))}
    says: Convection is driven by the excess of the plate over the air.

text: |
  A polished aluminium plate (mass <<m>>, specific heat <<cp>>) hangs in a draught-free room at
  <<T_inf>>. Its whole exposed area is <<A>>. As it passes through <<T>>, a logger shows it cooling
  at <<rate>>. The plate has one temperature throughout, and radiation may be ignored.

parts:
  - {type: numerical, ask: Find the mean convection coefficient at that moment., answer: h, unit: W/(m^2*K), marks: 2}

solution: |
  The plate gives up stored energy at $Q = m c_p\,|dT/dt| = <<Q>>$, all of it by convection. So
  $h = Q/[A(T - T_\infty)] = <<h>>$.

examples:
  - given: {m: 4 kg, cp: 2.5 kJ/(kg*K), A: 0.1 m^2, T: 225 degC, T_inf: 25 degC, rate: 0.02 delta_K/s}
    expect: {h: 10.0 W/(m^2*K)}
