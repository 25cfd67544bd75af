id: gradients-at-wetted-wall
title: Temperature gradients on either side of a wetted surface
topic: convection
bloom: 3
difficulty: medium
source: [GATE 2003]

params:
  T_inf: {from: 50, to: 66, step: 2, unit: degC}
  T_s: {from: 34, to: 44, step: 2, unit: degC}
  k_f: {value: 0.63, unit: W/(m*K)}
  k_s: {from: 1.1, to: 2.5, step: 0.1, unit: W/(m*K)}
  G_f: {from: 6000, to: 18000, step: 1000, unit: delta_K/m}

steps:
  q: k_f * G_f
  G_s: {expr: q / k_s, unit: delta_K/m}
  h: q / (T_inf - T_s)

mistakes:
  ratio-inverted:
    steps: {G_s: G_f * k_s / k_f}
    says: The flux is the same on both sides, so the better conductor has the smaller gradient.
  solid-conductivity:
    steps: {h: k_s * G_f / (T_inf - T_s)}
    says: The gradient in the water goes with the conductivity of the water.

text: |
  Water at <<T_inf>> runs over a ceramic lining whose wetted face is at <<T_s>>. Right at that face,
  the temperature gradient in the water is <<G_f>>, normal to the face. The conductivities are
  <<k_f>> for the water and <<k_s>> for the ceramic.

parts:
  - {type: numerical, ask: Find the size of the gradient just inside the ceramic., answer: G_s, unit: delta_K/m, marks: 2}
  - {type: numerical, ask: Find the convection coefficient., answer: h, unit: W/(m^2*K), marks: 2}

solution: |
  The water at the face is still, so the flux is $q = k_f\,dT/dy = <<q>>$. The same flux enters the
  ceramic, where the gradient is $q/k_s = <<G_s>>$. By definition $h = q/(T_\infty - T_s) = <<h>>$.

examples:
  - given: {T_inf: 48 degC, T_s: 40 degC, k_f: 0.6 W/(m*K), k_s: 1.2 W/(m*K), G_f: 10000 delta_K/m}
    expect: {G_s: 5000 delta_K/m, h: 750 W/(m^2*K)}
