id: critical-radius-on-a-tube
title: Critical radius of the covering on a tube
topic: critical-insulation
bloom: 3
difficulty: easy
source: [GATE 2000, IES 1992, IAS 2001]

params:
  d: {from: 6, to: 12, step: 1, unit: mm}
  k_tube: {choose: [45, 110, 200, 385], unit: W/(m*K)}
  k: {from: 0.08, to: 0.3, step: 0.01, unit: W/(m*K)}
  h: {from: 4, to: 12, step: 0.5, unit: W/(m^2*K)}

steps:
  r_c: critical_radius_cylinder(k, h)

require: [r_c > 1.2 * d]

mistakes:
  sphere-formula:
    steps: {r_c: 2 * k / h}
    says: $2k/h$ belongs to a sphere. For a tube the critical radius is $k/h$.
  thickness-given:
    steps: {r_c: k / h - d / 2}
    says: That is the critical thickness. The radius is measured from the axis.
  halved:
    steps: {r_c: k / (2 * h)}
    says: $k/h$ is already a radius, and is not to be halved.

text: |
  A long metal tube (conductivity <<k_tube>>) of outside diameter <<d>> is to be wrapped in a
  material of conductivity <<k>>. The coefficient between the wrapping and the room is <<h>>.

parts:
  - {type: numerical, ask: Find the critical radius of the wrapping., answer: r_c, unit: mm, marks: 2}

solution: |
  For a cylinder $r_c = k/h$, with the conductivity of the wrapping, <<k>>, and the outer
  coefficient, <<h>>. So $r_c = <<r_c>>$. Neither the size nor the metal of the tube enters.

examples:
  - given: {d: 11 cm, k: 1 W/(m*K), h: 8 W/(m^2*K)}
    expect: {r_c: 12.5 cm}
  - given: {k_tube: 240 W/(m*K), k: 0.15 W/(m*K), h: 6 W/(m^2*K)}
    expect: {r_c: 25 mm}
  - given: {k: 0.5 W/(m*K), h: 50 W/(m^2*K)}
    expect: {r_c: 0.01 m}
  - given: {d: 1 mm, k_tube: 385 W/(m*K), k: 0.17 W/(m*K), h: 5 W/(m^2*K)}
    expect: {r_c: 34 mm}
