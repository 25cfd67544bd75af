id: condenser-tube-column
title: Condensation on a column of horizontal tubes
topic: boiling-condensation
bloom: 4
difficulty: medium
source: Original

params:
  steam: {table: saturated_water, choose: [saturated water at 10 kPa, saturated water at 20 kPa, saturated water at 50 kPa]}
  dT: {from: 4, to: 10, step: 1, unit: delta_K}
  D: {choose: [16, 19, 22, 25], unit: mm}
  L: {from: 1.5, to: 4, step: 0.5, unit: m}
  N: {from: 4, to: 12, step: 1}

steps:
  h_1: condensation_horizontal_coefficient(dT, D, steam_rho_l, steam_rho_v, steam_k_l, steam_mu_l, steam_h_fg)
  h_N: h_1 / N**0.25
  Q: {expr: h_N * N * pi * D * L * dT, unit: kW}
  m_dot: Q / steam_h_fg
  gain: h_1 / h_N - 1

mistakes:
  length-for-diameter:
    steps: {h_1: h_1 * (D / L)**0.25}
    says: The film drains round the tube, so the length in the formula is the diameter.
  divided-by-count:
    steps: {h_N: h_1 / N}
    says: The number of tubes stands inside the fourth root.
  one-tube:
    steps: {Q: Q / N}
    says: Every tube in the column condenses steam.
  wrong-base:
    steps: {gain: 1 - h_N / h_1}
    says: The rise is measured against the column, which is the arrangement being replaced.

text: |
  Still, saturated steam at <<steam_p>> condenses on $N = <<N>>$ horizontal tubes set one above another.
  Each is <<L>> long and <<D>> in diameter, with its wall $\Delta T = <<dT>>$ below saturation. The
  mean coefficient of such a column is
  $$h = 0.729 \left[\frac{g \rho_l (\rho_l - \rho_v) h_{fg} k_l^3}{\mu_l\,\Delta T\,N D}\right]^{1/4}.$$
  Take $\rho_l = <<steam_rho_l>>$, $\rho_v = <<steam_rho_v>>$, $\mu_l = <<steam_mu_l>>$,
  $k_l = <<steam_k_l>>$, $h_{fg} = <<steam_h_fg>>$ and $g = <<g>>$. Ignore subcooling of the film.

parts:
  - {type: numerical, ask: Find the coefficient of the top tube alone., answer: h_1, unit: W/(m^2*K), marks: 3}
  - {type: numerical, ask: Find the mean coefficient of the column., answer: h_N, unit: W/(m^2*K), marks: 1}
  - {type: numerical, ask: Find the rate of condensation on the column., answer: m_dot, unit: kg/hour, marks: 2}
  - {type: numerical, ask: 'By what percentage would that rate rise if the tubes lay side by side, at the same wall temperature?', answer: gain, unit: percent, marks: 2, allow_close: [length-for-diameter]}

solution: |
  Nothing drips on the top tube, so $N = 1$ gives its coefficient, <<h_1>>. Condensate thickens the
  films below, and the mean is $h_1 N^{-1/4} = <<h_N>>$. The column takes
  $h N \pi D L\,\Delta T = <<Q>>$ and condenses $Q/h_{fg} = <<m_dot>>$. Side by side, every tube would
  act as a top tube, a rise of $N^{1/4} - 1 = <<gain>>$.

examples:
  - given: {steam: saturated water at 20 kPa, dT: 6 delta_K, D: 19 mm, L: 2 m, N: 8}
    expect: {h_N: 8002.2 W/(m^2*K)}
    note: The ht library's plate of height N D, with its constant changed to 0.729.
