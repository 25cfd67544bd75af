id: mean-coefficient-from-local
title: Mean coefficient of a plate from one local value
topic: convection
bloom: 3
difficulty: medium
source: [IES 1999, IES 1997]

params:
  n: {choose: [0.2, 0.25, 0.4, 0.5]}
  L: {from: 0.4, to: 1.2, step: 0.1, unit: m}
  h_L: {from: 8, to: 40, step: 1, unit: W/(m^2*K)}

steps:
  ratio: 1 / (1 - n)
  h_mean: ratio * h_L

mistakes:
  sign-of-power:
    steps: {ratio: 1 / (1 + n)}
    says: Integrating $x^{-n}$ brings in $1 - n$. The mean exceeds the value at the trailing edge.
  halfway-value:
    steps: {ratio: 2**n}
    says: That is the local value halfway along, which is not the mean of a curved distribution.

text: |
  On an isothermal plate <<L>> long, the local coefficient is proportional to $x^{-<<n>>}$, where
  $x$ is measured from the leading edge. At the trailing edge it is <<h_L>>.

parts:
  - {type: numerical, ask: Find the mean coefficient of the plate., answer: h_mean, unit: W/(m^2*K), marks: 2}

solution: |
  With $h_x = h_L (x/L)^{-n}$, the mean is $\frac{1}{L}\int_0^L h_x\,dx = h_L/(1 - n)$. That is
  <<ratio>> times the value at the trailing edge, or <<h_mean>>.

examples:
  - given: {n: 0.5, L: 1 m, h_L: 10 W/(m^2*K)}
    expect: {ratio: 2.0}
