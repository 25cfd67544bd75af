id: laminar-tube-resized
title: Coefficient in a laminar tube after a change of bore and speed
topic: convection
bloom: 4
difficulty: medium
source: [IES 2000]

params:
  D1: {from: 12, to: 20, step: 1, unit: mm}
  D2: {from: 4, to: 9, step: 0.5, unit: mm}
  n: {choose: [1.5, 2, 2.5, 3]}
  k: {choose: [0.14, 0.26, 0.42, 0.62], unit: W/(m*K)}

steps:
  h1: {expr: 48 / 11 * k / D1, figures: 3}
  ratio: D1 / D2
  h2: h1 * ratio

mistakes:
  turbulent-law:
    steps: {ratio: n**0.8 * (D1 / D2)**0.2}
    says: That scaling is for turbulent flow. Here the Nusselt number is a constant.
  speed-counted:
    steps: {ratio: n * D1 / D2}
    says: In fully developed laminar flow the coefficient does not depend on the speed.

text: |
  A liquid passing through a uniformly heated tube of bore <<D1>> has a coefficient of <<h1>>. The
  tube is swapped for one of bore <<D2>>, and the mean velocity is made <<n>> times as great. In
  both tubes the flow is laminar and fully developed, with the same properties.

parts:
  - {type: numerical, ask: Find the new coefficient., answer: h2, unit: W/(m^2*K), marks: 2}

solution: |
  In such a flow $Nu = hD/k$ is a constant, whatever the velocity. So $h \propto 1/D$: it is
  multiplied by <<ratio>>, to <<h2>>.

examples:
  - given: {D1: 20 mm, D2: 10 mm, n: 2, k: 0.62 W/(m*K)}
    expect: {ratio: 2.0}
