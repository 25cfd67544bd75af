id: condensate-film-on-vertical-tube
title: Steam condensing on an upright tube
topic: boiling-condensation
bloom: 3
difficulty: hard
source: University examination

params:
  steam: {table: saturated_water, choose: [saturated water at 50 kPa, saturated water at 101.3 kPa, saturated water at 150 kPa, saturated water at 200 kPa, saturated water at 300 kPa]}
  dT: {from: 4, to: 12, step: 1, unit: delta_K}
  L: {from: 0.6, to: 1.2, step: 0.1, unit: m}
  x: {from: 0.1, to: 0.4, step: 0.05, unit: m}
  D: {from: 30, to: 60, step: 10, unit: mm}

steps:
  T_wall: {expr: steam_T_sat - dT, unit: degC}
  drop: {expr: steam_T_sat - T_wall, unit: delta_K}
  delta: condensation_film_thickness(drop, x, steam_rho_l, steam_rho_v, steam_k_l, steam_mu_l, steam_h_fg)
  h_x: steam_k_l / delta
  h_L: h_x * (x / L)**0.25
  h_mean: 4 / 3 * h_L
  Q: {expr: h_mean * pi * D * L * drop, unit: kW}
  m_dot: Q / steam_h_fg

mistakes:
  latent-heat-in-kilojoules:
    steps: {delta: delta * 1000**0.25}
    says: The latent heat must be in J/kg.
  four-left-out:
    steps: {delta: delta / 4**0.25}
    says: The bracket contains a factor of 4.
  local-as-mean:
    steps: {h_mean: h_L}
    says: The mean coefficient is 4/3 of the local value at the foot.
  mean-down-to-x:
    steps: {h_mean: 4 / 3 * h_x}
    says: That is the mean down to $x$, not over the whole height.

text: |
  Dry saturated steam at <<steam_p>> (<<steam_T_sat>>) condenses outside an upright tube, <<L>> tall
  and <<D>> in diameter, whose wall is at <<T_wall>>. Nusselt's theory gives the film thickness at $x$
  below the top as
  $$\delta = \left[\frac{4 \mu_l k_l (T_{sat} - T_w)\,x}{g \rho_l (\rho_l - \rho_v) h_{fg}}\right]^{1/4}.$$
  Take $\rho_l = <<steam_rho_l>>$, $\rho_v = <<steam_rho_v>>$, $\mu_l = <<steam_mu_l>>$,
  $k_l = <<steam_k_l>>$, $h_{fg} = <<steam_h_fg>>$ and $g = <<g>>$. Make no correction for ripples or
  for subcooling of the film.

figure: ../figures/condensate-film.svg

parts:
  - {type: numerical, ask: 'Find the thickness of the film at $x = <<x>>$.', answer: delta, unit: mm, marks: 3}
  - {type: numerical, ask: Find the local coefficient there., answer: h_x, unit: W/(m^2*K), marks: 2}
  - type: numerical
    ask: Find the mean coefficient of the whole tube.
    answer: h_mean
    unit: W/(m^2*K)
    marks: 3
    scheme:
      - {marks: 1, for: The local coefficient at the foot}
      - {marks: 2, for: The mean as 4/3 of it}
  - {type: numerical, ask: Find the rate of condensation., answer: m_dot, unit: kg/hour, marks: 2}

solution: |
  With $T_{sat} - T_w = <<drop>>$ and $h_{fg}$ in J/kg, $\delta = <<delta>>$. Heat crosses the film by
  conduction, so $h_x = k_l/\delta = <<h_x>>$. This falls as $x^{-1/4}$, to <<h_L>> at the foot, and
  the mean is 4/3 of that: <<h_mean>>. Then $Q = \bar h \pi D L\,\Delta T = <<Q>>$, and
  $\dot m = Q/h_{fg} = <<m_dot>>$.

examples:
  - given: {steam_T_sat: 126.75 degC, T_wall: 117 degC, L: 1 m, x: 0.2 m, D: 50 mm, steam_rho_l: 941.61 kg/m^3, steam_rho_v: 1.3654 kg/m^3, steam_mu_l: 2.2822e-4 Pa*s, steam_k_l: 0.68248 W/(m*K), steam_h_fg: 2183.1 kJ/kg}
    expect: {delta: 0.089470 mm, h_x: 7628.1 W/(m^2*K), h_mean: 6801.1 W/(m^2*K)}
    note: The mean coefficient is from the ht library.
