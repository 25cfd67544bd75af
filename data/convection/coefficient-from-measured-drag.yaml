id: coefficient-from-measured-drag
title: Heat transfer predicted from a drag measurement
topic: convection
bloom: 3
difficulty: medium
source: Original

params:
  air: {table: air, choose: [air at 300 K, air at 310 K, air at 320 K]}
  V: {from: 20, to: 40, step: 2, unit: m/s}
  A: {from: 0.4, to: 1.2, step: 0.1, unit: m^2}
  C: {from: 0.0032, to: 0.0048, step: 0.0002}

steps:
  F: {expr: C * air_rho * V**2 * A / 2, unit: N, figures: 3}
  Cf: 2 * F / (air_rho * V**2 * A)
  h: colburn_film_coefficient(Cf, air_rho, V, air_cp, air_Pr)

mistakes:
  half-left-out:
    steps: {Cf: F / (air_rho * V**2 * A)}
    says: The friction coefficient is the shear stress over $\rho V^2/2$.
  prandtl-left-out:
    steps: {h: Cf / 2 * air_rho * V * air_cp}
    says: $St = C_f/2$ holds for $Pr = 1$. Air needs the factor $Pr^{2/3}$.

text: |
  In a wind tunnel, air at <<V>> exerts a friction drag of <<F>> on a flat panel of wetted area <<A>>.
  For the air, $\rho = <<air_rho>>$, $c_p = <<air_cp>>$ and $Pr = <<air_Pr>>$.

parts:
  - {type: numerical, ask: Find the mean skin-friction coefficient $C_f$., answer: Cf, marks: 2}
  - {type: numerical, ask: 'Estimate the mean convection coefficient from $St\,Pr^{2/3} = C_f/2$.', answer: h, unit: W/(m^2*K), marks: 3}

solution: |
  $C_f = F/(\tfrac12 \rho V^2 A) = <<Cf>>$. Since $St = h/(\rho V c_p)$,
  $h = (C_f/2)\,\rho V c_p\,Pr^{-2/3} = <<h>>$.

examples:
  - given: {F: 2 N, V: 30 m/s, A: 1 m^2, air_rho: 1.177 kg/m^3, air_cp: 1006 J/(kg*K), air_Pr: 0.707}
    expect: {h: 84.507 W/(m^2*K)}
    note: From h = (shear stress) cp / (V Pr^(2/3)), in which the density cancels.
