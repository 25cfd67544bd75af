id: plate-mean-coefficient-formula
title: Averaging a local coefficient along a plate
topic: convection
bloom: 3
difficulty: medium
source: [IES 1997]

text: |
  An isothermal plate of length $L$ has a turbulent boundary layer throughout. At a distance $x$ from
  its leading edge the local coefficient is $h_x = C x^{-1/5}$, where $C$ is a constant.

parts:
  - type: formula
    ask: Write the mean coefficient of the plate.
    answer: 5 * C / (4 * L^(1/5))
    symbols: [C, L]
    wrong: [C / L^(1/5), 5 * C * L^(4/5) / 4, 4 * C / (5 * L^(1/5)), 2 * C / L^(1/5)]
    marks: 2

solution: |
  The mean is $\frac{1}{L} \int_0^L h_x\,dx = \frac{1}{L} \cdot \frac{5}{4} C L^{4/5} = 5C/(4L^{1/5})$.
