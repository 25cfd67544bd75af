id: furnace-temperature-from-spyhole
title: Temperature of a furnace from the flux at a small hole
topic: radiation
bloom: 3
difficulty: easy
source: IES 1998

params:
  E: {from: 6, to: 150, step: 0.5, unit: kW/m^2}
  eps: {from: 0.5, to: 0.8, step: 0.05}

steps:
  T: emitter_temperature(E)

mistakes:
  wall-emissivity:
    steps: {T: 'emitter_temperature(E, eps)'}
    says: Repeated reflection makes a small hole black, whatever the emissivity of the walls.
  kilowatts:
    steps: {T: emitter_temperature(E / 1000)}
    says: The flux must be in W/m² to go with $\sigma$.

text: |
  Radiation leaves a very small hole in a large isothermal furnace at <<E>>. The lining has an
  emissivity of <<eps>>. Take $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the temperature of the lining.
    answer: T
    unit: K
    marks: 2
    tolerance: 4 delta_K

solution: |
  The hole acts as a black surface at the temperature of the cavity, whatever the lining. So
  $T = (E/\sigma)^{1/4} = <<T>>$.

examples:
  - given: {E: 7.35 kW/m^2}
    expect: {T: 600.03 K}
