id: elbow-temperature-gradient
title: Temperature gradient at the far end of a bent conductor
topic: modes
bloom: 4
difficulty: medium
source: [GATE]

params:
  w_Q: {from: 8, to: 20, step: 1, unit: cm}
  w_P: {from: 3, to: 7, step: 0.5, unit: cm}
  G_Q: {from: 40, to: 200, step: 10, unit: K/m}
  k: {choose: [15, 45, 110], unit: W/(m*K)}

steps:
  G_P: G_Q * w_Q / w_P
  along_P: 0 * G_Q

mistakes:
  widths-inverted:
    steps: {G_P: G_Q * w_P / w_Q}
    says: The same heat crosses both faces, so the narrower face has the steeper gradient.
  widths-squared:
    steps: {G_P: G_Q * (w_Q / w_P)**2}
    says: The depth is the same at both faces, so their areas are in the ratio of their widths.

text: |
  The elbow in the figure has a uniform depth and a conductivity of <<k>>, and generates no heat.
  Face Q (<<w_Q>> wide, normal to $x$) and face P (<<w_P>> wide, normal to $y$) are each isothermal,
  and all other faces are insulated. Take the gradient to be uniform over each of P and Q. In the
  steady state $\partial T/\partial x = <<G_Q>>$ at Q.

figure: ../figures/conducting-elbow.svg

parts:
  - {type: numerical, ask: Find the magnitude of the temperature gradient at face P., answer: G_P, unit: K/m, marks: 2}

solution: |
  P is isothermal, so along it $\partial T/\partial x = <<along_P>>$ and the whole gradient is
  normal to it. The heat that enters by one face leaves by the other, so for unit depth
  $k w_Q\,|\partial T/\partial x|_Q = k w_P\,|\partial T/\partial y|_P$. The conductivity cancels, and
  $|\partial T/\partial y|_P = <<G_Q bare>> \times <<w_Q bare>>/<<w_P bare>> = <<G_P>>$.

examples:
  - given: {w_Q: 2 m, w_P: 1 m, G_Q: 10 K/m, k: 0.1 W/(m*K)}
    expect: {G_P: 20 K/m, along_P: 0 K/m}
