id: turbulent-tube-faster-flow
title: Coefficient in a turbulent tube after the flow is raised
topic: convection
bloom: 3
difficulty: easy
source: [GATE 1999]

params:
  h1: {from: 3000, to: 5500, step: 100, unit: W/(m^2*K)}
  V1: {from: 0.8, to: 1.2, step: 0.1, unit: m/s}
  V2: {from: 1.8, to: 3, step: 0.1, unit: m/s}

steps:
  ratio: (V2 / V1)**0.8
  h2: h1 * ratio

mistakes:
  proportional:
    steps: {ratio: V2 / V1}
    says: The coefficient rises as the velocity to the power 0.8, a little less than in proportion.
  square-root:
    steps: {ratio: sqrt(V2 / V1)}
    says: The power 0.5 belongs to a laminar layer on a plate.

text: |
  Cooling water moves through a smooth condenser tube at <<V1>>, with a coefficient of <<h1>>. The
  flow is turbulent and obeys $Nu = 0.023\,Re^{0.8} Pr^{0.4}$.

parts:
  - {type: numerical, ask: 'Find the coefficient at <<V2>>, with the properties unchanged.', answer: h2, unit: W/(m^2*K), marks: 2}

solution: |
  Only $Re$ changes, so $h \propto V^{0.8}$. The factor is <<ratio>>, and the new coefficient <<h2>>.

examples:
  - given: {h1: 4000 W/(m^2*K), V1: 1 m/s, V2: 2 m/s}
    expect: {ratio: 1.7411}
