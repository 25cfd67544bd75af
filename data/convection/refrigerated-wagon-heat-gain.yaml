id: refrigerated-wagon-heat-gain
title: Heat gained by a refrigerated wagon in motion
topic: convection
bloom: 3
difficulty: medium
source: University examination

params:
  V: {from: 55, to: 100, step: 5, unit: km/hour}
  L: {from: 8, to: 14, step: 1, unit: m}
  W: {from: 2.4, to: 3, step: 0.2, unit: m}
  H: {from: 2.2, to: 3, step: 0.2, unit: m}
  T_inf: {from: 34, to: 42, step: 1, unit: degC}
  T_s: {from: 30, to: 33, step: 1, unit: degC}
  nu: {value: 1.65e-5, unit: m^2/s}
  k: {value: 0.027, unit: W/(m*K)}
  Pr: {value: 0.706}

steps:
  Re: reynolds(V, L, nu)
  Nu: 0.036 * Re**0.8 * Pr**(1 / 3)
  h: Nu * k / L
  A: 2 * (W + H) * L
  Q: h * A * (T_inf - T_s)

require: [T_inf - T_s < 6.5 * kelvin, T_inf - T_s > 1.5 * kelvin]

mistakes:
  speed-not-converted:
    steps: {V: 3.6 * V}
    says: The speed must be in m/s.
  width-as-length:
    steps: {Re: V * W / nu, h: 0.036 * (V * W / nu)**0.8 * Pr**(1 / 3) * k / W}
    says: The boundary layer grows along the direction of travel.
  two-faces:
    steps: {A: (W + H) * L}
    says: There are four long faces, two of each size.

text: |
  The poorly insulated box body of a refrigerated wagon is <<L>> long, <<W>> wide and <<H>> high. It
  travels at <<V>> through calm air at <<T_inf>>, with its outer skin at <<T_s>>. Treat the roof, the floor and both
  sides as flat plates that are turbulent from the front edge, with
  $Nu_L = 0.036\,Re_L^{0.8} Pr^{1/3}$. Ignore the two ends and radiation. For the air, $\nu = <<nu>>$,
  $k = <<k>>$ and $Pr = <<Pr>>$.

parts:
  - {type: numerical, ask: Find the mean Nusselt number., answer: Nu, marks: 3}
  - {type: numerical, ask: Find the mean convection coefficient., answer: h, unit: W/(m^2*K), marks: 2}
  - type: numerical
    ask: Find the rate at which the body gains heat.
    answer: Q
    unit: kW
    marks: 3
    scheme:
      - {marks: 1, for: The area of the four long faces}
      - {marks: 2, for: The heat rate}

solution: |
  The speed is <<V in m/s>>, so $Re_L = VL/\nu = <<Re>>$, $Nu = <<Nu>>$ and $h = Nu\,k/L = <<h>>$. The
  four faces have an area of $2(W + H)L = <<A>>$ and gain $hA(T_\infty - T_s) = <<Q>>$.

examples:
  - given: {V: 85 km/hour, L: 10 m, W: 4 m, H: 3 m, T_inf: 50 degC, T_s: 10 degC, nu: 16e-6 m^2/s, k: 0.02672 W/(m*K), Pr: 0.701}
    expect: {h: 46.442 W/(m^2*K), Q: 260.07 kW}
