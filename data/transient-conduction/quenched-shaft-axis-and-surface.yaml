id: quenched-shaft-axis-and-surface
title: Quenching a long alloy shaft
topic: transient-conduction
bloom: 3
difficulty: hard
source: University examination

params:
  R: {from: 50, to: 100, step: 10, unit: mm}
  k: {from: 16, to: 21, step: 1, unit: W/(m*K)}
  alpha: {from: 0.016, to: 0.019, step: 0.001, unit: m^2/h}
  h: {from: 150, to: 350, step: 25, unit: W/(m^2*K)}
  T_i: {from: 780, to: 900, step: 20, unit: degC}
  T_inf: {from: 30, to: 50, step: 5, unit: degC}
  T_0: {from: 120, to: 240, step: 20, unit: degC}

steps:
  Bi: h * R / k
  z: transient_cylinder_eigenvalue(Bi)
  C: transient_cylinder_coefficient(Bi)
  J0: bessel_j0(z)
  theta: (T_0 - T_inf) / (T_i - T_inf)
  Fo: ln(C / theta) / z**2
  t: Fo * R**2 / alpha
  T_s: T_inf + (T_0 - T_inf) * J0
  slope: -h * (T_s - T_inf) / k

require: [Bi > 0.6]

mistakes:
  lumped-length:
    steps: {Bi: h * R / (2 * k)}
    says: The series solution bases the Biot number on the radius.
  lumped-exponential:
    steps: {Fo: -ln(theta) / Bi}
    says: The Biot number is too large for a lumped exponential. Use the first term of the series.
  lumped-model:
    steps: {Fo: -ln(theta) / (2 * Bi)}
    says: That is the lumped estimate. At this Biot number the axis lags well behind it.
  coefficient-dropped:
    steps: {Fo: -ln(theta) / z**2}
    says: The coefficient $C_1$ belongs inside the logarithm.
  celsius-scaled:
    steps: {T_s: 273.15 * kelvin + (T_0 - 273.15 * kelvin) * J0}
    says: $J_0$ scales the excess over the oil temperature.
  mean-gradient:
    steps: {slope: (T_s - T_0) / R}
    says: That is the mean gradient. At the surface, conduction equals convection.

text: |
  A long shaft of radius <<R>>, at <<T_i>> throughout, is lowered into a large tank of oil at
  <<T_inf>>. The surface coefficient is <<h>>, and the alloy has conductivity <<k>> and diffusivity
  <<alpha>>. Use the first term of the series,
  $$\frac{T - T_\infty}{T_i - T_\infty} = C_1 e^{-\zeta_1^2 Fo} J_0(\zeta_1 r/R)$$
  For this shaft $\zeta_1 = <<z>>$, $C_1 = <<C>>$ and $J_0(\zeta_1) = <<J0>>$; also $J_0(0) = 1$.

parts:
  - {type: numerical, ask: 'Find the Biot number, based on the radius.', answer: Bi, allow_close: [z, C, J0]}
  - type: numerical
    ask: How long does the axis take to cool to <<T_0>>?
    answer: t
    unit: s
    marks: 4
    scheme:
      - {marks: 1, for: The temperature ratio on the axis}
      - {marks: 2, for: The Fourier number}
      - {marks: 1, for: 'The time, with the diffusivity in consistent units'}
  - type: numerical
    ask: Find the surface temperature at that moment.
    answer: T_s
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T_inf, T_0]
    marks: 2
  - type: numerical
    ask: Find the gradient $\partial T/\partial r$ just inside the surface at that moment, with its sign.
    answer: slope
    unit: delta_K/m
    marks: 3
    scheme:
      - {marks: 2, for: Conduction to the surface equated with convection from it}
      - {marks: 1, for: The value and its sign}

solution: |
  $Bi = hR/k = <<Bi>>$, too large for a lumped model. On the axis the temperature ratio is
  $\theta = <<theta>>$, so $Fo = \ln(C_1/\theta)/\zeta_1^2 = <<Fo>>$. This is above 0.2, so one term is
  enough, and $t = Fo\,R^2/\alpha = <<t>>$. The surface is at
  $T_\infty + (T_0 - T_\infty) J_0(\zeta_1) = <<T_s>>$, where
  $\partial T/\partial r = -h(T_s - T_\infty)/k = <<slope>>$.

examples:
  - given: {R: 80 mm, k: 17.4 W/(m*K), alpha: 0.019 m^2/h, h: 180 W/(m^2*K), T_i: 830 degC, T_inf: 40 degC, T_0: 120 degC}
    expect: {t: 2192.2 s, T_s: 95.076 degC, slope: -569.75 delta_K/m}
