id: quenched-bead-first-cooling-rate
title: How fast a quenched ball starts to cool
topic: transient-conduction
bloom: 3
difficulty: easy
source: GATE 2005

params:
  metal: {table: metals, choose: [copper, aluminium, brass]}
  d: {from: 4, to: 14, step: 1, unit: mm}
  h: {from: 150, to: 400, step: 25, unit: W/(m^2*K)}
  T_i: {from: 440, to: 560, step: 20, unit: K}
  T_inf: {from: 295, to: 320, step: 5, unit: K}

steps:
  rho: metal_rho
  c: metal_cp
  Lc: {expr: d / 6, unit: mm}
  tau: rho * c * Lc / h
  rate: (T_i - T_inf) / tau

mistakes:
  diameter-as-radius:
    steps: {Lc: d / 3}
    says: For a sphere $V/A$ is a third of the radius, or $d/6$.
  cylinder-length:
    steps: {Lc: d / 4}
    says: $d/4$ belongs to a long cylinder. A sphere has $d/6$.
  mean-over-time-constant:
    steps: {rate: (T_i - T_inf) * (1 - exp(-1)) / tau}
    says: That is the mean rate over one time constant. The first rate is higher.

text: |
  A ball of <<metal>> (density <<rho>>, specific heat <<c>>), <<d>> in diameter and at <<T_i>>,
  falls into oil at <<T_inf>>. The surface coefficient is <<h>>, and the ball may be treated as
  lumped.

parts:
  - type: numerical
    ask: How fast does its temperature fall at the first instant? Give a positive number.
    answer: rate
    unit: delta_K/s
    marks: 2

solution: |
  With $V/A = d/6 = <<Lc>>$, the time constant is $\tau = \rho c V/(hA) = <<tau>>$. The temperature
  falls at $(T - T_\infty)/\tau$, which at first is <<rate>>.

examples:
  - given: {d: 5 mm, rho: 9000 kg/m^3, c: 385 J/(kg*K), h: 250 W/(m^2*K), T_i: 500 K, T_inf: 300 K}
    expect: {rate: 17.316 delta_K/s}
