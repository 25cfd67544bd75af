id: film-boiling-with-radiation
title: Heat flux from a hot bar in film boiling
topic: boiling-condensation
bloom: 3
difficulty: medium
source: Original

params:
  T_s: {from: 450, to: 800, step: 25, unit: degC}
  T_sat: {value: 100, unit: degC}
  eps: {from: 0.6, to: 0.9, step: 0.05}
  h_conv: {from: 170, to: 240, step: 10, unit: W/(m^2*K)}

steps:
  h_rad: radiation_coefficient(eps, T_s, T_sat)
  h: h_conv + 0.75 * h_rad
  q: h * (T_s - T_sat)

mistakes:
  celsius:
    steps: {h_rad: eps * sigma * ((T_s - 273.15 * kelvin)**4 - (T_sat - 273.15 * kelvin)**4) / (T_s - T_sat)}
    says: Radiation needs absolute temperatures.
  radiation-left-out:
    steps: {h: h_conv}
    says: At this temperature radiation across the film adds a good deal.

text: |
  A steel bar at <<T_s>>, of emissivity <<eps>>, is wrapped in a stable film of steam in water saturated
  at <<T_sat>>. Without radiation the coefficient would be $h_c = <<h_conv>>$; with it, use
  $h = h_c + 0.75\,h_r$. Treat the liquid as black and the steam as transparent, with $\sigma = <<sigma>>$.

parts:
  - {type: numerical, ask: Find the radiation coefficient $h_r$., answer: h_rad, unit: W/(m^2*K), marks: 3}
  - {type: numerical, ask: Find the heat flux from the bar., answer: q, unit: kW/m^2, marks: 2}

solution: |
  $h_r = \varepsilon \sigma (T_s^4 - T_{sat}^4)/(T_s - T_{sat}) = <<h_rad>>$. Radiation thickens the
  film, so only three quarters of it is added: $h = <<h>>$, and $q = h(T_s - T_{sat}) = <<q>>$.

examples:
  - given: {T_s: 600 degC, eps: 0.8, h_conv: 200 W/(m^2*K)}
    expect: {q: 119.12 kW/m^2}
    note: With the ht library.
