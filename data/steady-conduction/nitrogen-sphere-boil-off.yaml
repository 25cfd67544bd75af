id: nitrogen-sphere-boil-off
title: Boil-off from an insulated sphere of liquid nitrogen
topic: steady-conduction
bloom: 3
difficulty: medium
source: Original

params:
  D: {from: 0.5, to: 1.2, step: 0.1, unit: m}
  t: {from: 60, to: 150, step: 10, unit: mm}
  k: {from: 0.018, to: 0.03, step: 0.002, unit: W/(m*K)}
  h: {from: 5, to: 10, step: 1, unit: W/(m^2*K)}
  T_a: {from: 295, to: 310, step: 5, unit: K}
  T_n: {value: 77, unit: K}
  h_fg: {value: 199, unit: kJ/kg}

steps:
  r1: D / 2
  r2: r1 + t
  R_i: resistance_sphere(r1, r2, k)
  R_f: {expr: 1 / (4 * pi * r2**2 * h), unit: K/W}
  Q: (T_a - T_n) / (R_i + R_f)
  chill: Q * R_f
  m: Q / h_fg

mistakes:
  diameter-as-radius:
    steps: {r1: D}
    says: The diameter was used where the radius belongs.
  flat-insulation:
    steps: {R_i: t / (4 * pi * r1**2 * k)}
    says: The area grows through the shell, so the plane-wall formula on the inner area does not hold.
  film-on-the-vessel:
    steps: {chill: Q / (4 * pi * r1**2 * h)}
    says: The air film acts on the outside of the insulation.

text: |
  A dairy stores liquid nitrogen at <<T_n>> (latent heat <<h_fg>>) in a vented, thin-walled sphere of
  diameter <<D>>. The wall is at the temperature of the liquid and is covered with <<t>> of foam of mean
  conductivity <<k>>. The room is at <<T_a>>, and the combined coefficient outside the foam is <<h>>.

parts:
  - {type: numerical, ask: Find the resistance of the foam., answer: R_i, unit: K/W, marks: 2}
  - {type: numerical, ask: Find the steady heat leak., answer: Q, unit: W, marks: 2}
  - {type: numerical, ask: 'How far below room temperature is the outside of the foam?', answer: chill, unit: delta_K, marks: 2}
  - {type: numerical, ask: Find the rate at which nitrogen boils away., answer: m, unit: kg/h, marks: 2}

solution: |
  With $r_1 = <<r1>>$ and $r_2 = <<r2>>$, the foam has $R = (1/r_1 - 1/r_2)/(4\pi k) = <<R_i>>$ and
  the film $R_f = 1/(4\pi r_2^2 h) = <<R_f>>$. The leak is $Q = \Delta T/(R + R_f) = <<Q>>$. The
  surface is $QR_f = <<chill>>$ below the room, and the boil-off is $Q/h_{fg} = <<m>>$.

examples:
  - given: {D: 0.8 m, t: 100 mm, k: 0.02 W/(m*K), h: 8 W/(m^2*K), T_a: 300 K}
    expect: {R_i: 1.9894 K/W, Q: 109.89 W, chill: 4.3725 delta_K, m: 1.988 kg/h}
    note: The film has one fiftieth of the resistance of the foam.
