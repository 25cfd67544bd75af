id: wall-profile-energy-balance
title: Is a heat-generating wall in a steady state?
topic: modes
bloom: 4
difficulty: hard
source: Original

params:
  L: {from: 0.3, to: 0.6, step: 0.1, unit: m}
  a: {from: 400, to: 600, step: 50}
  b: {from: 100, to: 300, step: 25}
  c: {from: 150, to: 300, step: 25}
  k: {from: 20, to: 40, step: 5, unit: W/(m*K)}
  q_gen: {from: 1, to: 4, step: 0.5, unit: kW/m^3}
  rho: {value: 3100, unit: kg/m^3}
  cp: {value: 900, unit: J/(kg*K)}

steps:
  q_in: k * b * kelvin / metre
  q_out: k * (b + 2 * c * L / metre) * kelvin / metre
  stored: q_in - q_out + q_gen * L
  rate: stored / (rho * cp * L)

mistakes:
  sign-of-fourier:
    steps: {q_in: -k * b * kelvin / metre}
    says: Fourier's law has a minus sign, so a falling temperature gives a positive flux.
  mean-slope:
    steps: {q_out: k * (b + c * L / metre) * kelvin / metre}
    says: The flux at a face follows the slope there, and the derivative of $x^2$ is $2x$.
  generation-left-out:
    steps: {stored: q_in - q_out}
    says: The heat generated in the wall enters the balance too.

text: |
  A silicon carbide wall <<L>> thick (conductivity <<k>>, density <<rho>>, specific heat <<cp>>) has
  embedded heaters that generate a uniform <<q_gen>>. At one instant its temperature is
  $$T = <<a>> - <<b>>\,x - <<c>>\,x^2$$
  with $T$ in °C and $x$ in metres from the left face. Fluxes in the direction of $x$ are positive.

parts:
  - {type: numerical, ask: Find the heat flux at the left face., answer: q_in, unit: kW/m^2, marks: 2}
  - {type: numerical, ask: Find the heat flux at the right face., answer: q_out, unit: kW/m^2, marks: 2}
  - type: numerical
    ask: Find the rate of change of stored energy per unit area of wall (negative if it is falling).
    answer: stored
    unit: kW/m^2
    marks: 2
  - type: numerical
    ask: Find $\partial T/\partial t$ at the mid-plane (negative for cooling).
    answer: rate
    unit: K/h
    marks: 2

solution: |
  The flux is $q = -k\,\partial T/\partial x = k\,(<<b>> + 2 \times <<c>>\,x)$, which is <<q_in>> at
  the left face and <<q_out>> at the right. The stored energy changes at
  $q_{in} - q_{out} + \dot q L = <<stored>>$, so the wall is not steady. Since
  $\partial^2 T/\partial x^2$ is the same everywhere, every plane cools alike: dividing by
  $\rho c_p L$ gives $\partial T/\partial t = <<rate>>$.

examples:
  - given: {L: 0.5 m, b: 200, c: 200, k: 30 W/(m*K), q_gen: 2 kW/m^3}
    expect: {q_in: 6 kW/m^2, q_out: 12 kW/m^2, stored: -5 kW/m^2, rate: -12.903 K/h}
    note: The rate is from the heat equation, (2000 - 12000)/(3100 x 900) K/s.
