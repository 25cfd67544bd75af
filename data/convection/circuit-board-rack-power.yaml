id: circuit-board-rack-power
title: Power limit of circuit boards cooled by free convection
topic: convection
bloom: 4
difficulty: hard
source: University examination

params:
  L: {from: 0.25, to: 0.45, step: 0.05, unit: m}
  W: {from: 0.2, to: 0.4, step: 0.05, unit: m}
  S: {from: 15, to: 28, step: 1, unit: mm}
  T_max: {from: 66, to: 80, step: 2, unit: degC}
  T_inf: {from: 18, to: 28, step: 2, unit: degC}
  q0: {from: 80, to: 140, step: 20, unit: W/m^2}
  nu: {value: 1.77e-5, unit: m^2/s}
  k: {value: 0.028, unit: W/(m*K)}
  Pr: {value: 0.7}

steps:
  beta: 1 / film_temperature(T_max, T_inf)
  Ra0: g * beta * q0 * S**4 * Pr / (k * nu**2)
  Nu0: nusselt_free_channel_isoflux(Ra0, S, L)
  rise: {expr: q0 * S / (k * Nu0), unit: delta_K}
  q_unit: k * (T_max - T_inf) / S
  c: Ra0 * q_unit / q0
  Nu1: nusselt_free_channel_isoflux(c * Nu0, S, L)
  Nu2: nusselt_free_channel_isoflux(c * Nu1, S, L)
  Nu3: nusselt_free_channel_isoflux(c * Nu2, S, L)
  Nu4: nusselt_free_channel_isoflux(c * Nu3, S, L)
  Nu5: nusselt_free_channel_isoflux(c * Nu4, S, L)
  q_max: q_unit * Nu5
  P: 2 * q_max * L * W

mistakes:
  prandtl-left-out:
    steps: {Ra0: Ra0 / Pr}
    says: That is a Grashof number; the Rayleigh number includes $Pr$.
  height-in-nusselt:
    steps: {rise: q0 * L / (k * Nu0)}
    says: This Nusselt number is based on the gap $S$.
  no-iteration:
    steps: {q_max: q_unit * Nu0}
    says: The Nusselt number rises with the flux, so it must be found again at the new flux.
  one-face:
    steps: {P: q_max * L * W}
    says: Each board gives off heat from both faces.

text: |
  A rack holds many upright circuit boards, each $L = <<L>>$ tall and <<W>> wide, with gaps of
  $S = <<S>>$. Air at <<T_inf>> enters the gaps from below by buoyancy alone. Both faces of each
  board give off the same uniform flux $q$, and no point may exceed <<T_max>>. At the top edge,
  $$Nu = \frac{qS}{k\,(T_{top} - T_\infty)} = \left[\frac{48}{Ra^* S/L} + \frac{2.51}{(Ra^* S/L)^{0.4}}\right]^{-1/2}, \qquad Ra^* = \frac{g \beta q S^4 Pr}{k \nu^2}.$$
  Take $\nu = <<nu>>$, $k = <<k>>$, $Pr = <<Pr>>$ and $g = <<g>>$. Throughout, use the ideal-gas
  $\beta$ at the mean of the two temperatures given, and ignore radiation.

figure: ../figures/circuit-board-rack.svg

parts:
  - {type: numerical, ask: 'Find $Ra^*$ for a trial flux of <<q0>>.', answer: Ra0, marks: 3}
  - type: numerical
    ask: At that flux, how much hotter than the incoming air is the top edge?
    answer: rise
    unit: delta_K
    marks: 4
    scheme:
      - {marks: 2, for: The Nusselt number}
      - {marks: 2, for: The temperature difference}
  - type: numerical
    ask: Find, by iteration, the greatest flux allowed.
    answer: q_max
    unit: W/m^2
    marks: 5
    scheme:
      - {marks: 2, for: The equation for the flux with the top edge at its limit}
      - {marks: 3, for: Iterating until the flux settles}
  - {type: numerical, ask: Find the greatest power of one board., answer: P, unit: W, marks: 2}

solution: |
  With $\beta = 1/T_f = <<beta>>$, the trial flux gives $Ra^* = <<Ra0>>$ and $Nu = <<Nu0>>$. The top
  edge is then $qS/(k\,Nu) = <<rise>>$ above the air.

  At the limit, $q = Nu\,k(T_{max} - T_\infty)/S = Nu \times <<q_unit>>$. Find $q$ from the last
  $Nu$, then $Ra^*$, then $Nu$ again: it runs <<Nu1>>, <<Nu2>>, <<Nu3>> and settles at <<Nu5>>. So
  $q = <<q_max>>$, and the two faces of a board give off $2qLW = <<P>>$.

examples:
  - given: {L: 0.4 m, W: 0.4 m, S: 25 mm, T_max: 77 degC, T_inf: 17 degC, q0: 100 W/m^2, nu: 1.94175e-5 m^2/s, k: 0.03 W/(m*K)}
    expect: {q_max: 296.26 W/m^2, P: 94.804 W}
