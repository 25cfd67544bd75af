id: uniformly-heated-tube-wall
title: Wall temperature of an electrically heated tube
topic: convection
bloom: 3
difficulty: medium
source: University examination

params:
  water: {table: water, choose: [water at 30 °C, water at 40 °C, water at 50 °C]}
  D: {from: 8, to: 16, step: 1, unit: mm}
  flow: {from: 10, to: 40, step: 2, unit: litre/hour}
  q: {from: 1000, to: 3000, step: 200, unit: W/m^2}

steps:
  V: 4 * flow / (pi * D**2)
  Re: reynolds(V, D, water_nu)
  Nu: 48 / 11
  h: Nu * water_k / D
  T_wall: {expr: water_T + q / h, unit: degC}
  slope: q * pi * D / (water_rho * flow * water_cp)

require: [Re < 2000]

mistakes:
  radius-in-reynolds:
    steps: {Re: Re / 2}
    says: The Reynolds number of a tube is based on its diameter.
  isothermal-wall:
    steps: {Nu: 3.66}
    says: $Nu = 3.66$ is for a uniform wall temperature. A uniform flux gives $48/11$.
  wall-colder:
    steps: {T_wall: water_T - q / h}
    says: Heat flows from the wall to the water, so the wall is the hotter.
  radius-in-perimeter:
    steps: {slope: slope / 2}
    says: Each metre of tube has a heated area of $\pi D$.

text: |
  A heating tape supplies a uniform <<q>> to the inner surface of a tube of bore <<D>>, which carries
  <<flow>> of water. At a section where the flow is fully developed in both velocity and temperature,
  the bulk temperature is <<water_T>>. There $\rho = <<water_rho>>$, $c_p = <<water_cp>>$,
  $\nu = <<water_nu>>$ and $k = <<water_k>>$. Ignore buoyancy. Developed laminar flow has $Nu = 48/11$
  under a uniform flux, and 3.66 under a uniform wall temperature.

figure: ../figures/tube-uniform-flux.svg

parts:
  - {type: numerical, ask: Find the Reynolds number., answer: Re, marks: 2}
  - {type: numerical, ask: Find the convection coefficient., answer: h, unit: W/(m^2*K), marks: 2}
  - {type: numerical, ask: Find the wall temperature at that section., answer: T_wall, unit: degC, tolerance: 0.2 delta_degC, marks: 2}
  - {type: numerical, ask: 'Find the gradient $dT_b/dx$ of the bulk temperature along the tube.', answer: slope, unit: delta_K/m, marks: 2}

solution: |
  The mean velocity is <<V>>, so $Re = VD/\nu = <<Re>>$ and the flow is laminar. Then
  $h = (48/11)\,k/D = <<h>>$, and $T_w = T_b + q/h = <<T_wall>>$. An energy balance on a slice gives
  $dT_b/dx = q \pi D/(\dot m c_p) = <<slope>>$; the wall temperature climbs at the same rate.

examples:
  - given: {D: 1.5 cm, flow: 50 litre/hour, q: 1000 W/m^2, water_T: 40 degC, water_k: 0.634 W/(m*K), water_nu: 0.659e-6 m^2/s, water_rho: 992 kg/m^3, water_cp: 4179 J/(kg*K)}
    expect: {Re: 1789.0, h: 184.44 W/(m^2*K), T_wall: 45.422 degC}
