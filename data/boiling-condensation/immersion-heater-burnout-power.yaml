id: immersion-heater-burnout-power
title: Power at which an immersion heater burns out
topic: boiling-condensation
bloom: 3
difficulty: medium
source: Original

params:
  w: {table: saturated_water, choose: [saturated water at 50 kPa, saturated water at 101.3 kPa, saturated water at 200 kPa, saturated water at 300 kPa, saturated water at 500 kPa]}
  D: {from: 8, to: 16, step: 1, unit: mm}
  L: {from: 15, to: 40, step: 5, unit: cm}

steps:
  q_max: {expr: 'critical_heat_flux(w_h_fg, w_rho_l, w_rho_v, w_surface_tension, 0.131)', unit: kW/m^2}
  P: q_max * pi * D * L

mistakes:
  projected-area:
    steps: {P: q_max * D * L}
    says: Boiling takes place on the whole curved surface, $\pi D L$.
  gravity-left-out:
    steps: {q_max: q_max / 9.81**0.25}
    says: The bracket contains $g$.

text: |
  A rod heater, <<D>> in diameter and <<L>> long, lies in saturated water at <<w_p>>. Take the
  critical flux on its curved surface as $0.131\,h_{fg} \sqrt{\rho_v}\,[\sigma g (\rho_l - \rho_v)]^{1/4}$,
  with $h_{fg} = <<w_h_fg>>$, $\rho_l = <<w_rho_l>>$, $\rho_v = <<w_rho_v>>$, $g = <<g>>$ and the
  surface tension $\sigma = <<w_surface_tension>>$.

parts:
  - {type: numerical, ask: Find the power at which nucleate boiling breaks down., answer: P, unit: kW, marks: 3}

solution: |
  With $h_{fg}$ in J/kg, the critical flux is <<q_max>>. Over the area $\pi D L$ this is <<P>>.

examples:
  - given: {w: saturated water at 101.3 kPa, D: 10 mm, L: 20 cm}
    expect: {P: 6.9612 kW}
    note: With the ht library.
