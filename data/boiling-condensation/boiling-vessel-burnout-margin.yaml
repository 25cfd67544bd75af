id: boiling-vessel-burnout-margin
title: Nucleate boiling in a vessel and its margin from burnout
topic: boiling-condensation
bloom: 4
difficulty: hard
source: Original

params:
  w: {table: saturated_water, choose: [saturated water at 70 kPa, saturated water at 101.3 kPa, saturated water at 150 kPa, saturated water at 200 kPa]}
  dT: {from: 7, to: 15, step: 0.5, unit: delta_K}
  D: {from: 14, to: 30, step: 2, unit: cm}
  C_sf: {choose: [0.0128, 0.013, 0.0132]}

steps:
  q: rohsenow_flux(dT, w_mu_l, w_h_fg, w_rho_l, w_rho_v, w_surface_tension, w_cp_l, w_Pr_l, C_sf)
  Q: {expr: q * pi * D**2 / 4, unit: kW}
  m_dot: Q / w_h_fg
  q_max: critical_heat_flux(w_h_fg, w_rho_l, w_rho_v, w_surface_tension)
  dT_max: {expr: dT * (q_max / q)**(1 / 3), unit: delta_K}

require: [q < 0.6 * q_max]

mistakes:
  prandtl-power:
    steps: {q: q / w_Pr_l**2.1}
    says: The power 1.7 on $Pr_l$ is for other liquids; for water it is 1.
  diameter-as-radius:
    steps: {Q: q * pi * D**2}
    says: The area of the base is $\pi D^2/4$.
  gravity-left-out:
    steps: {q_max: q_max / 9.81**0.25}
    says: The bracket contains $g$.
  constant-coefficient:
    steps: {dT_max: dT * q_max / q}
    says: In nucleate boiling the flux grows as the cube of the excess temperature.

text: |
  Saturated water boils at <<w_p>> on the flat base of a vessel <<D>> in diameter. The base is
  $\Delta T = <<dT>>$ above saturation. The nucleate flux and the critical flux are
  $$q = \mu_l h_{fg} \sqrt{\frac{g(\rho_l - \rho_v)}{\sigma}} \left(\frac{c_{p,l}\,\Delta T}{C_{sf} h_{fg} Pr_l}\right)^3, \qquad q_{max} = 0.149\,h_{fg} \sqrt{\rho_v}\,[\sigma g (\rho_l - \rho_v)]^{1/4}.$$
  Take $C_{sf} = <<C_sf>>$, $\rho_l = <<w_rho_l>>$, $\rho_v = <<w_rho_v>>$, $h_{fg} = <<w_h_fg>>$,
  $c_{p,l} = <<w_cp_l>>$, $\mu_l = <<w_mu_l>>$, $Pr_l = <<w_Pr_l>>$, $g = <<g>>$ and the surface
  tension $\sigma = <<w_surface_tension>>$.

parts:
  - type: numerical
    ask: Find the heat flux.
    answer: q
    unit: kW/m^2
    marks: 4
    scheme:
      - {marks: 2, for: Substitution in consistent units}
      - {marks: 2, for: The flux}
  - {type: numerical, ask: Find the rate of evaporation., answer: m_dot, unit: kg/hour, marks: 2}
  - {type: numerical, ask: Find the critical flux., answer: q_max, unit: kW/m^2, marks: 3}
  - {type: numerical, ask: 'If the nucleate correlation holds all the way, at what excess temperature is the critical flux reached?', answer: dT_max, unit: delta_K, marks: 3}

solution: |
  With $h_{fg}$ in J/kg, Rohsenow's correlation gives $q = <<q>>$. The base passes
  $q \pi D^2/4 = <<Q>>$, which evaporates $Q/h_{fg} = <<m_dot>>$. The critical flux is <<q_max>>, so
  the boiling is indeed nucleate. Since $q \propto \Delta T^3$, the limit comes at
  $\Delta T (q_{max}/q)^{1/3} = <<dT_max>>$.

examples:
  - given: {w: saturated water at 101.3 kPa, dT: 10 delta_K, D: 20 cm, C_sf: 0.013}
    expect:
      q: 139.77 kW/m^2
      q_max: 1260.2 kW/m^2
    note: With the ht library.
