id: slab-soaking-in-a-furnace
title: Heating a thick steel plate, and judging the lumped estimate
topic: transient-conduction
bloom: 4
difficulty: hard
source: IES 2005

params:
  w: {from: 100, to: 200, step: 20, unit: mm}
  k: {from: 28, to: 40, step: 2, unit: W/(m*K)}
  rho: {value: 7800, unit: kg/m^3}
  c: {from: 540, to: 620, step: 20, unit: J/(kg*K)}
  h: {from: 200, to: 350, step: 25, unit: W/(m^2*K)}
  T_i: {from: 20, to: 40, step: 10, unit: degC}
  T_inf: {from: 900, to: 1100, step: 50, unit: degC}
  T_0: {from: 550, to: 700, step: 25, unit: degC}

steps:
  L: {expr: w / 2, unit: mm}
  Bi: h * L / k
  z: transient_wall_eigenvalue(Bi)
  C: transient_wall_coefficient(Bi)
  theta: (T_0 - T_inf) / (T_i - T_inf)
  Fo: ln(C / theta) / z**2
  t: Fo * L**2 * rho * c / k
  T_s: T_inf + (T_0 - T_inf) * cos(z)
  share: 1 - theta * sin(z) / z
  Q: share * rho * c * w * (T_inf - T_i)
  t_lumped: -rho * c * L * ln(theta) / h

require: [Bi > 0.45]

mistakes:
  full-thickness:
    steps: {Bi: h * w / k, t: Fo * w**2 * rho * c / k, t_lumped: -rho * c * w * ln(theta) / h}
    says: With both faces heated, the length to use is half of the thickness.
  coefficient-dropped:
    steps: {Fo: -ln(theta) / z**2}
    says: The coefficient $C_1$ belongs inside the logarithm.
  cosine-divided:
    steps: {T_s: T_inf + (T_0 - T_inf) / cos(z)}
    says: The faces are nearer to the furnace temperature than the mid-plane is.
  fully-soaked:
    steps: {share: 1}
    says: The plate has not yet reached the furnace temperature.

text: |
  A large steel plate, <<w>> thick and at <<T_i>>, is put into a furnace at <<T_inf>> that heats both
  faces with a combined coefficient of <<h>>. The steel has conductivity <<k>>, density <<rho>> and
  specific heat <<c>>. With $x$ from the mid-plane and $L$ the half-thickness, use
  $$\frac{T - T_\infty}{T_i - T_\infty} = C_1 e^{-\zeta_1^2 Fo} \cos(\zeta_1 x/L)$$
  For this plate $\zeta_1 = <<z>>$ (in radians) and $C_1 = <<C>>$.

parts:
  - {type: numerical, ask: 'Find the Biot number, based on $L$.', answer: Bi, allow_close: [z, C]}
  - type: numerical
    ask: How long does the mid-plane take to reach <<T_0>>?
    answer: t
    unit: s
    marks: 4
    scheme:
      - {marks: 1, for: The temperature ratio at the mid-plane}
      - {marks: 2, for: The Fourier number}
      - {marks: 1, for: The diffusivity and the time}
  - type: numerical
    ask: Find the temperature of the faces at that moment.
    answer: T_s
    unit: degC
    tolerance: 3 delta_degC
    bounds: [T_i, T_inf]
    marks: 2
  - type: numerical
    ask: Find the heat that the whole thickness has taken in by then, per unit area of one face.
    answer: Q
    unit: MJ/m^2
    marks: 4
    scheme:
      - {marks: 1, for: The most heat that the plate can take in}
      - {marks: 2, for: 'The share taken in, from the mean of the profile'}
      - {marks: 1, for: The heat}
  - type: numerical
    ask: What heating time would a lumped model have predicted for the same temperature?
    answer: t_lumped
    unit: s
    marks: 2
  - type: mcq
    ask: Why do the two times differ?
    right:
      - The lumped model leaves out the resistance inside the plate
    wrong:
      - The lumped model leaves out the resistance at the two faces
      - The lumped model leaves out the heat capacity of the plate
      - One term of the series is too few at this Fourier number

solution: |
  With $L = <<L>>$, $Bi = hL/k = <<Bi>>$. At the mid-plane $\theta_0 = <<theta>>$, so
  $Fo = \ln(C_1/\theta_0)/\zeta_1^2 = <<Fo>>$, ample for one term, and
  $t = Fo\,L^2 \rho c/k = <<t>>$. The faces are at
  $T_\infty + (T_0 - T_\infty)\cos\zeta_1 = <<T_s>>$. Averaging the profile gives
  $Q/Q_{max} = 1 - \theta_0 \sin\zeta_1/\zeta_1 = <<share>>$, and $Q_{max} = 2L\rho c\,(T_\infty - T_i)$,
  so $Q = <<Q>>$. A lumped model gives $(\rho c L/h)\ln(1/\theta_0) = <<t_lumped>>$. That is too short,
  because it leaves out the conduction resistance of the plate.

examples:
  - given: {w: 100 mm, k: 40 W/(m*K), c: 500 J/(kg*K), h: 600 W/(m^2*K), T_i: 30 degC, T_inf: 900 degC, T_0: 600 degC}
    expect: {t: 474.03 s, T_s: 684.91 degC, Q: 233.56 MJ/m^2, t_lumped: 346.03 s}
    note: The first three are from a finite-difference solution.
