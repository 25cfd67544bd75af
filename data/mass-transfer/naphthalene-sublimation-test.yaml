id: naphthalene-sublimation-test
title: Convection coefficient from a sublimation test
topic: mass-transfer
bloom: 4
difficulty: medium
source: Original

params:
  loss: {from: 120, to: 400, step: 20, unit: mg}
  t: {from: 40, to: 90, step: 10, unit: minute}
  A: {from: 200, to: 400, step: 50, unit: cm^2}
  rho_s: {value: 0.57, unit: g/m^3}
  rho: {value: 1.18, unit: kg/m^3}
  cp: {value: 1006, unit: J/(kg*K)}
  Pr: {value: 0.71}
  Sc: {value: 2.3}

steps:
  h_m: loss / (t * A * rho_s)
  Le: Sc / Pr
  h: analogy_film_coefficient(h_m, rho, cp, Le)

require: [h_m > 0.004 * metre / second]

mistakes:
  minutes-as-seconds:
    steps: {h_m: 60 * h_m}
    says: The time must be in seconds.
  lewis-inverted:
    steps: {Le: Pr / Sc}
    says: The Lewis number is $Sc/Pr$.
  lewis-left-out:
    steps: {h: h_m * rho * cp}
    says: $h = \rho c_p h_m$ holds when $Le = 1$, which is far from so for naphthalene.

text: |
  A naphthalene model of a component, with a surface area of <<A>>, loses <<loss>> in <<t>> in a
  stream of clean air. The density of its vapour at the surface is <<rho_s>>, and $Sc = <<Sc>>$. For the
  air, $\rho = <<rho>>$, $c_p = <<cp>>$ and $Pr = <<Pr>>$.

parts:
  - {type: numerical, ask: Find the mean mass transfer coefficient., answer: h_m, unit: mm/s, marks: 2}
  - type: numerical
    ask: Use $h/h_m = \rho c_p Le^{2/3}$ to find the convection coefficient of the real component, of the same size and in the same flow.
    answer: h
    unit: W/(m^2*K)
    marks: 3

solution: |
  The stream carries no naphthalene, so $h_m = \Delta m/(t A \rho_s) = <<h_m>>$. With
  $Le = Sc/Pr = <<Le>>$, the analogy gives $h = h_m \rho c_p Le^{2/3} = <<h>>$.

examples:
  - given: {loss: 360 mg, t: 60 minute, A: 250 cm^2}
    expect: {h: 18.238 W/(m^2*K)}
    note: From Nu/Sh = (Pr/Sc)^(1/3).
