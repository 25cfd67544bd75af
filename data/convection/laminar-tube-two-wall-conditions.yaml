id: laminar-tube-two-wall-conditions
title: Laminar tube flow under two kinds of heating
topic: convection
bloom: 3
difficulty: medium
source: [IES 2002]

params:
  D: {from: 6, to: 25, step: 1, unit: mm}
  k: {choose: [0.14, 0.17, 0.26, 0.42, 0.62], unit: W/(m*K)}
  Re: {from: 600, to: 1800, step: 100}

steps:
  Nu_q: nusselt_tube_laminar_flux(Re)
  Nu_T: nusselt_tube_laminar_wall(Re)
  h_q: Nu_q * k / D
  h_T: Nu_T * k / D

mistakes:
  conditions-swapped:
    steps: {Nu_q: 3.66, Nu_T: 4.36}
    says: A uniform flux gives $Nu = 4.36$, and a uniform wall temperature gives 3.66.
  radius:
    steps: {D: D / 2}
    says: These Nusselt numbers are based on the diameter.

text: |
  A liquid of conductivity <<k>> flows at a Reynolds number of <<Re>> in a round tube of bore <<D>>.
  Far from the inlet, both its velocity and its temperature profiles are fully developed.

parts:
  - {type: numerical, ask: Find the coefficient there if an electric winding supplies a uniform flux., answer: h_q, unit: W/(m^2*K), marks: 2}
  - {type: numerical, ask: Find it if a steam jacket holds the wall at one temperature instead., answer: h_T, unit: W/(m^2*K), marks: 2}

solution: |
  The flow is laminar, since $Re < 2300$. With a uniform flux $Nu = 4.36$, so $h = Nu\,k/D = <<h_q>>$.
  With a uniform wall temperature $Nu = 3.66$, so $h = <<h_T>>$.

examples:
  - given: {D: 10 cm, k: 1 W/(m*K), Re: 1500}
    expect: {h_q: 43.636 W/(m^2*K), h_T: 36.568 W/(m^2*K)}
