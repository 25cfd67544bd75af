id: heater-rod-fan-failure
title: A heater rod with and without its fan
topic: convection
bloom: 4
difficulty: hard
source: Original

params:
  D: {from: 10, to: 20, step: 1, unit: mm}
  V: {from: 8, to: 16, step: 1, unit: m/s}
  P: {from: 160, to: 320, step: 10, unit: W/m}
  T_inf: {from: 20, to: 35, step: 5, unit: degC}
  T_max: {from: 110, to: 140, step: 10, unit: degC}
  nu: {value: 1.97e-5, unit: m^2/s}
  k: {value: 0.0293, unit: W/(m*K)}
  Pr: {value: 0.703}

steps:
  Re: reynolds(V, D, nu)
  Nu: 0.193 * Re**0.618 * Pr**(1 / 3)
  h: Nu * k / D
  T_s: {expr: T_inf + P / (h * pi * D), unit: degC}
  beta: 1 / film_temperature(T_max, T_inf)
  Ra: rayleigh(beta, T_max - T_inf, D, nu, Pr)
  h_free: 0.48 * Ra**0.25 * k / D
  P_free: h_free * pi * D * (T_max - T_inf)
  cut: 1 - P_free / P

require: [Re > 4000, Ra > 10000, T_s < T_max - 10 * kelvin]

mistakes:
  radius-in-reynolds:
    steps: {Re: Re / 2}
    says: The Reynolds number of a cylinder is based on its diameter.
  frontal-area:
    steps: {T_s: T_inf + P / (h * D)}
    says: Heat leaves from the whole perimeter, $\pi D$.
  grashof-for-rayleigh:
    steps: {Ra: Ra / Pr}
    says: The correlation needs $Ra = Gr\,Pr$.
  share-kept:
    steps: {cut: P_free / P}
    says: That is the share of the power that may stay on.

text: |
  A long horizontal heater rod of diameter <<D>> releases <<P>>. A fan blows air at <<T_inf>> across
  it at <<V>>, and $Nu = 0.193\,Re^{0.618} Pr^{1/3}$. Without the fan, $Nu = 0.48\,Ra^{1/4}$, with the
  ideal-gas $\beta$ at the film temperature. The surface must never exceed <<T_max>>. Ignore radiation,
  and in both cases take $\nu = <<nu>>$, $k = <<k>>$, $Pr = <<Pr>>$ and $g = <<g>>$.

parts:
  - {type: numerical, ask: Find the convection coefficient with the fan running., answer: h, unit: W/(m^2*K), marks: 3}
  - {type: numerical, ask: Find the surface temperature with the fan running., answer: T_s, unit: degC, tolerance: 1 delta_degC, marks: 3, bounds: [T_inf, null]}
  - type: numerical
    ask: Find the greatest power per unit length that is safe with the fan stopped.
    answer: P_free
    unit: W/m
    marks: 4
    scheme:
      - {marks: 2, for: The Rayleigh number with the surface at its limit}
      - {marks: 2, for: The coefficient and the power}
  - {type: numerical, ask: 'By at least what percentage must a safety circuit cut the power if the fan fails?', answer: cut, unit: percent, marks: 2, bounds: [0, 1]}

solution: |
  With the fan, $Re = VD/\nu = <<Re>>$, $Nu = <<Nu>>$ and $h = <<h>>$. The surface is at
  $T_\infty + P/(h \pi D) = <<T_s>>$, within the limit.

  Without it, put the surface at its limit: $\beta = <<beta>>$,
  $Ra = g\beta\,\Delta T D^3 Pr/\nu^2 = <<Ra>>$ and $h = <<h_free>>$. The rod can then shed
  $h \pi D\,\Delta T = <<P_free>>$, so the power must be cut by <<cut>>.

examples:
  - given: {D: 16 mm, V: 10 m/s, P: 200 W/m, T_inf: 25 degC, T_max: 125 degC}
    expect:
      h: 81.932 W/(m^2*K)
      P_free: 53.124 W/m
    note: With the ht and fluids libraries.
