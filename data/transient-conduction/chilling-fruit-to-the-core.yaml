id: chilling-fruit-to-the-core
title: Chilling a round fruit to its core
topic: transient-conduction
bloom: 3
difficulty: hard
source: University examination

params:
  d: {from: 8, to: 14, step: 1, unit: cm}
  k: {from: 0.53, to: 0.59, step: 0.02, unit: W/(m*K)}
  alpha: {choose: [0.13, 0.14], unit: mm^2/s}
  h: {from: 25, to: 55, step: 5, unit: W/(m^2*K)}
  T_i: {from: 28, to: 36, step: 2, unit: degC}
  T_inf: {choose: [1, 2, 3], unit: degC}
  T_0: {from: 9, to: 12, step: 1, unit: degC}
  depth: {from: 1, to: 2, step: 0.5, unit: cm}

steps:
  R: {expr: d / 2, unit: cm}
  Bi: h * R / k
  z: transient_sphere_eigenvalue(Bi)
  C: transient_sphere_coefficient(Bi)
  theta: (T_0 - T_inf) / (T_i - T_inf)
  Fo: ln(C / theta) / z**2
  t: Fo * R**2 / alpha
  position: 1 - depth / R
  T_r: T_inf + (T_0 - T_inf) * sin(z * position) / (z * position)

require: [Fo > 0.25]

mistakes:
  diameter-in-biot:
    steps: {Bi: h * d / k}
    says: The Biot number here is based on the radius.
  lumped:
    steps: {Fo: -ln(theta) / (3 * Bi)}
    says: The Biot number is far above 0.1, so the centre lags behind a lumped estimate.
  diameter-in-fourier:
    steps: {t: Fo * d**2 / alpha}
    says: The Fourier number is based on the radius.
  depth-as-radius:
    steps: {position: depth / R}
    says: The radius $r$ is measured from the centre, so it is $R$ less the depth.

text: |
  A fruit, taken as a sphere <<d>> across, is at <<T_i>> throughout when it enters a blast of air at
  <<T_inf>>. The surface coefficient is <<h>>, and the flesh has conductivity <<k>> and diffusivity
  <<alpha>>. Use the first term of the series, with angles in radians,
  $$\frac{T - T_\infty}{T_i - T_\infty} = C_1 e^{-\zeta_1^2 Fo}\,\frac{\sin(\zeta_1 r/R)}{\zeta_1 r/R}$$
  For this fruit $\zeta_1 = <<z>>$ and $C_1 = <<C>>$.

parts:
  - {type: numerical, ask: 'Find the Biot number, based on the radius.', answer: Bi, marks: 2}
  - type: numerical
    ask: Find the Fourier number at which the centre reaches <<T_0>>.
    answer: Fo
    marks: 4
    scheme:
      - {marks: 1, for: The temperature ratio at the centre}
      - {marks: 1, for: The position factor is one at the centre}
      - {marks: 2, for: Solving for the Fourier number}
  - {type: numerical, ask: 'How long does that take?', answer: t, unit: min, marks: 2}
  - type: numerical
    ask: Find the temperature <<depth>> below the skin at that moment.
    answer: T_r
    unit: degC
    tolerance: 0.15 delta_degC
    bounds: [T_inf, T_0]
    marks: 4
    scheme:
      - {marks: 1, for: The position $r/R$}
      - {marks: 2, for: The position factor}
      - {marks: 1, for: The temperature}

solution: |
  With $R = <<R>>$, $Bi = hR/k = <<Bi>>$, so the fruit is not lumped. At the centre the ratio is
  $\theta = <<theta>>$, so $Fo = \ln(C_1/\theta)/\zeta_1^2 = <<Fo>>$ and $t = Fo\,R^2/\alpha = <<t>>$.
  At the given depth $r/R = <<position>>$. The excess there is that of the centre times
  $\sin(\zeta_1 r/R)/(\zeta_1 r/R)$, which gives <<T_r>>.

examples:
  - given: {d: 10 cm, k: 0.59 W/(m*K), alpha: 1.4e-7 m^2/s, h: 50 W/(m^2*K), T_i: 30 degC, T_inf: 2 degC, T_0: 10 degC, depth: 3 cm}
    expect: {t: 5210.9 s, T_r: 8.7494 degC}
