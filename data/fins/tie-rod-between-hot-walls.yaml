id: tie-rod-between-hot-walls
title: A tie rod that joins two hot walls
topic: fins
bloom: 3
difficulty: hard
source: IAS 2001

params:
  d: {from: 8, to: 14, step: 1, unit: mm}
  L: {from: 180, to: 280, step: 20, unit: mm}
  k: {from: 40, to: 55, step: 5, unit: W/(m*K)}
  h: {from: 16, to: 30, step: 2, unit: W/(m^2*K)}
  T_A: {from: 180, to: 240, step: 10, unit: degC}
  T_B: {from: 110, to: 150, step: 10, unit: degC}
  T_inf: {from: 20, to: 35, step: 5, unit: degC}

steps:
  m: sqrt(4 * h / (k * d))
  mL: m * L
  th_A: {expr: T_A - T_inf, unit: delta_degC}
  th_B: {expr: T_B - T_inf, unit: delta_degC}
  G: {expr: k * m * pi * d**2 / 4, unit: W/K}
  T_mid: T_inf + (th_A + th_B) / (2 * cosh(mL / 2))
  Q_A: G * (th_A * cosh(mL) - th_B) / sinh(mL)
  Q: Q_A + G * (th_B * cosh(mL) - th_A) / sinh(mL)

require: [mL > 2, mL < 3.2]

mistakes:
  perimeter-doubled:
    steps: {m: sqrt(8 * h / (k * d))}
    says: The perimeter is $\pi d$, so $P/A = 4/d$.
  straight-profile:
    steps: {T_mid: T_inf + (th_A + th_B) / 2}
    says: The air draws heat from the rod, so its profile sags below a straight line.
  insulated-far-end:
    steps: {Q_A: G * th_A * tanh(mL)}
    says: The far end is held at the temperature of wall B, and is not insulated.
  one-wall:
    steps: {Q: Q_A}
    says: Wall B feeds the rod as well.

text: |
  A steel tie rod (conductivity <<k>>), <<d>> in diameter and <<L>> long, joins wall A at <<T_A>>
  to wall B at <<T_B>>. Air at <<T_inf>> flows over it with a coefficient of <<h>>. The state is
  steady, and each end of the rod is at the temperature of its wall.

figure: ../figures/rod-between-walls.svg

parts:
  - {type: numerical, ask: Find the fin parameter $m$., answer: m, unit: 1/m, marks: 2}
  - type: numerical
    ask: Find the temperature halfway along the rod.
    answer: T_mid
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T_inf, T_A]
    marks: 3
    scheme:
      - {marks: 2, for: The profile with both end temperatures fixed}
      - {marks: 1, for: Its value at the middle}
  - type: numerical
    ask: Find the heat that enters the rod from wall A.
    answer: Q_A
    unit: W
    marks: 3
    scheme:
      - {marks: 2, for: Fourier's law with the slope of the profile at A}
      - {marks: 1, for: Its value}
  - {type: numerical, ask: Find the total heat given to the air., answer: Q, unit: W, marks: 2}

solution: |
  Here $m = \sqrt{4h/(kd)} = <<m>>$, $mL = <<mL>>$ and $kAm = <<G>>$. With end excesses
  $\theta_A = <<th_A>>$ and $\theta_B = <<th_B>>$,
  $$\theta = \frac{\theta_A \sinh m(L - x) + \theta_B \sinh mx}{\sinh mL}$$
  which puts the middle at <<T_mid>>. Wall A supplies
  $kAm\,(\theta_A \cosh mL - \theta_B)/\sinh mL = <<Q_A>>$. Swapping A and B gives the supply from
  wall B, and the air receives the sum, <<Q>>.

examples:
  - given: {d: 10 mm, L: 200 mm, k: 50 W/(m*K), h: 20 W/(m^2*K), T_A: 200 degC, T_B: 120 degC, T_inf: 30 degC}
    expect: {T_mid: 97.973 degC, Q_A: 7.8354 W, Q: 11.009 W}
    note: From a numerical solution of the fin equation.
