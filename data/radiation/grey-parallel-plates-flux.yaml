id: grey-parallel-plates-flux
title: Net radiation between large grey plates
topic: radiation
bloom: 3
difficulty: easy
source: [GATE 1993, GATE 2009, IES 1994, IES 2010]

params:
  T1: {from: 600, to: 1100, step: 20, unit: K}
  T2: {from: 350, to: 550, step: 10, unit: K}
  eps1: {from: 0.5, to: 0.85, step: 0.05}
  eps2: {from: 0.3, to: 0.75, step: 0.05}

steps:
  dE: {expr: sigma * (T1**4 - T2**4), unit: kW/m^2}
  eps: effective_emissivity(eps1, eps2)
  q: eps * dE

mistakes:
  product-of-emissivities:
    steps: {eps: eps1 * eps2}
    says: The product ignores the repeated reflections between the plates.
  minus-one-left-out:
    steps: {eps: 1 / (1 / eps1 + 1 / eps2)}
    says: The three resistances add up to $1/\varepsilon_1 + 1/\varepsilon_2 - 1$.
  black-plates:
    steps: {eps: 1}
    says: That is the exchange between black plates.

text: |
  The lining of an oven (<<T1>>, emissivity <<eps1>>) faces its casing (<<T2>>, emissivity
  <<eps2>>) across a narrow gap. Treat them as infinite, parallel, diffuse grey planes, and take
  $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the net radiant flux across the gap.
    answer: q
    unit: kW/m^2
    marks: 2

solution: |
  Black planes would exchange $\sigma(T_1^4 - T_2^4) = <<dE>>$. For grey ones this is multiplied
  by $1/(1/\varepsilon_1 + 1/\varepsilon_2 - 1) = <<eps>>$, giving <<q>>.

examples:
  - given: {T1: 1000 K, T2: 500 K, eps1: 0.8, eps2: 0.7}
    expect: {q: 31.668 kW/m^2}
  - given: {T1: 400 K, T2: 300 K, eps1: 0.9, eps2: 0.9}
    expect: {q: 811.84 W/m^2}
  - given: {T1: 800 K, T2: 500 K, eps1: 0.8, eps2: 0.6}
    expect: {q: 10.268 kW/m^2}
