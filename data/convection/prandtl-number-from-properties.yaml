id: prandtl-number-from-properties
title: Prandtl number of a liquid metal
topic: convection
bloom: 3
difficulty: easy
source: [GATE 2002]

params:
  rho: {from: 10100, to: 10500, step: 100, unit: kg/m^3}
  cp: {from: 0.14, to: 0.148, step: 0.002, unit: kJ/(kg*K)}
  mu: {from: 0.0014, to: 0.0026, step: 0.0001, unit: Pa*s}
  k: {from: 10, to: 14, step: 0.5, unit: W/(m*K)}

steps:
  Pr: prandtl(mu, cp, k)

mistakes:
  kilojoules:
    steps: {Pr: mu * cp / (1000 * k)}
    says: The specific heat must be in J/(kg K) to go with a conductivity in W/(m K).
  inverted:
    steps: {Pr: k / (mu * cp)}
    says: The Prandtl number is $\nu/\alpha$; this is its reciprocal.

text: |
  A molten lead-bismuth coolant has a conductivity of <<k>>, a dynamic viscosity of <<mu>>, a
  specific heat of <<cp>> and a density of <<rho>>.

parts:
  - {type: numerical, ask: Find its Prandtl number., answer: Pr, marks: 2}

solution: |
  The density cancels in $Pr = \nu/\alpha = \mu c_p/k$. With $c_p = <<cp in J/(kg*K)>>$ this gives
  <<Pr>>. Heat diffuses far faster than momentum in a liquid metal.

examples:
  - given: {rho: 13529 kg/m^3, cp: 0.1393 kJ/(kg*K), mu: 0.001523 Pa*s, k: 8.54 W/(m*K)}
    expect: {Pr: 0.024842}
