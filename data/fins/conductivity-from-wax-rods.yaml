id: conductivity-from-wax-rods
title: Conductivity from two wax-coated rods
topic: fins
bloom: 3
difficulty: medium
source: Original

params:
  k1: {choose: [205, 235, 385, 400], unit: W/(m*K)}
  x1: {from: 180, to: 300, step: 10, unit: mm}
  x2: {from: 60, to: 150, step: 5, unit: mm}

steps:
  k2: k1 * (x2 / x1)**2

mistakes:
  no-square:
    steps: {k2: k1 * x2 / x1}
    says: Since $m$ varies as $1/\sqrt{k}$, the conductivity varies as the square of the length.
  square-root:
    steps: {k2: k1 * sqrt(x2 / x1)}
    says: The length varies as $\sqrt{k}$, so the ratio of lengths is squared.
  inverted:
    steps: {k2: k1 * (x1 / x2)**2}
    says: The better conductor melts the wax further.

text: |
  Two very long rods of one diameter are thinly waxed and project from the same hot bath into the
  same air, with equal surface coefficients. In the steady state the wax has melted for <<x1>> along
  the first, whose conductivity is <<k1>>, and for <<x2>> along the second.

parts:
  - {type: numerical, ask: Find the conductivity of the second rod., answer: k2, unit: W/(m*K), marks: 2}

solution: |
  Both rods are at the melting point where the wax ends, so $m_1 x_1 = m_2 x_2$. As $m^2$ varies as
  $1/k$, $k_2 = k_1 (x_2/x_1)^2 = <<k2>>$.

examples:
  - given: {k1: 400 W/(m*K), x1: 200 mm, x2: 100 mm}
    expect: {k2: 100 W/(m*K)}
