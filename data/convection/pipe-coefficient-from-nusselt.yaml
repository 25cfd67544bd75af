id: pipe-coefficient-from-nusselt
title: Coefficient on a horizontal pipe from its Nusselt number
topic: convection
bloom: 3
difficulty: easy
source: [IES 1999, IES 2007]

params:
  D: {from: 60, to: 160, step: 10, unit: mm}
  L: {from: 2, to: 6, step: 1, unit: m}
  Nu: {from: 14, to: 36, step: 1}
  k: {choose: [0.028, 0.03, 0.032], unit: W/(m*K)}
  k_pipe: {choose: [45, 50, 55], unit: W/(m*K)}

steps:
  h: film_coefficient(Nu, k, D)

require:
  - h > 5 * watt / (metre**2 * kelvin)
  - h < 9 * watt / (metre**2 * kelvin)

mistakes:
  pipe-length:
    steps: {h: Nu * k / L}
    says: The air rises round the pipe, so the length in $Nu$ is the diameter.
  radius:
    steps: {h: 2 * Nu * k / D}
    says: The Nusselt number of a cylinder is based on its diameter, not its radius.
  metal-conductivity:
    steps: {h: Nu * k_pipe / D}
    says: The Nusselt number uses the conductivity of the fluid.

text: |
  A hot steel pipe ($k = <<k_pipe>>$), <<L>> long and <<D>> in outside diameter, runs horizontally
  through still air ($k = <<k>>$). Its mean Nusselt number, defined in the usual way, is <<Nu>>.

parts:
  - {type: numerical, ask: Find the mean convection coefficient., answer: h, unit: W/(m^2*K), marks: 2}

solution: |
  For a horizontal cylinder $Nu = hD/k$, with the conductivity of the air. So $h = <<h>>$.

examples:
  - given: {D: 100 mm, Nu: 25, k: 0.03 W/(m*K), L: 3 m, k_pipe: 50 W/(m*K)}
    expect: {h: 7.5 W/(m^2*K)}
