id: plate-transition-and-drag
title: Laminar stretch of a plate and the drag on it
topic: convection
bloom: 3
difficulty: medium
source: University examination

params:
  air: {table: air, choose: [air at 290 K, air at 300 K, air at 310 K, air at 320 K]}
  V: {from: 3, to: 12, step: 0.5, unit: m/s}
  W: {from: 0.6, to: 2, step: 0.2, unit: m}
  Re_c: {choose: [300000, 400000, 500000]}

steps:
  x_c: Re_c * air_nu / V
  delta: boundary_layer_laminar(x_c, Re_c)
  Cf: friction_plate_laminar(Re_c)
  F: Cf * air_rho * V**2 / 2 * x_c * W

mistakes:
  dynamic-viscosity:
    steps: {x_c: Re_c * air_nu / (V * air_rho) * kilogram / metre**3}
    says: The viscosity given is kinematic, so the density does not enter $Re = Vx/\nu$.
  local-coefficient:
    steps: {Cf: 0.664 / sqrt(Re_c)}
    says: That is the local value at the end of the stretch; the mean is twice as large.
  half-left-out:
    steps: {F: Cf * air_rho * V**2 * x_c * W}
    says: The friction coefficient multiplies $\rho V^2/2$.
  turbulent-thickness:
    steps: {delta: 0.37 * x_c / Re_c**0.2}
    says: The layer is laminar up to this point.

text: |
  A stream of air ($\rho = <<air_rho>>$, $\nu = <<air_nu>>$) passes at <<V>> along one side of a long,
  smooth plate <<W>> wide. The boundary layer stays laminar until $Re_x = <<Re_c>>$. While it does,
  its thickness is $\delta = 5x/\sqrt{Re_x}$ and the local friction coefficient is
  $C_{f,x} = 0.664/\sqrt{Re_x}$.

figure: ../figures/plate-boundary-layer.svg

parts:
  - {type: numerical, ask: 'Find the length $x_c$ of the laminar stretch.', answer: x_c, unit: m, marks: 2}
  - {type: numerical, ask: Find the thickness of the layer at the end of that stretch., answer: delta, unit: mm, marks: 2}
  - type: numerical
    ask: Find the mean friction coefficient over that stretch.
    answer: Cf
    marks: 3
    scheme:
      - {marks: 2, for: Averaging the local coefficient along the plate}
      - {marks: 1, for: The value}
  - {type: numerical, ask: Find the drag on that stretch., answer: F, unit: mN, marks: 3}

solution: |
  $x_c = Re_c\,\nu/V = <<x_c>>$, where $\delta = 5x_c/\sqrt{Re_c} = <<delta>>$. The local coefficient
  falls as $x^{-1/2}$, so its mean is twice its last value: $1.328/\sqrt{Re_c} = <<Cf>>$. The drag on
  one side is $C_f \cdot \tfrac12 \rho V^2 \cdot x_c W = <<F>>$.

examples:
  - given: {V: 1.5 m/s, W: 1 m, Re_c: 500000, air_nu: 16.8e-6 m^2/s, air_rho: 1.177 kg/m^3}
    expect: {x_c: 5.6 m, Cf: 0.0018781, F: 0.013926 N}
