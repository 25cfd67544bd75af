id: thermocouple-bead-response-time
title: Response time of a thermocouple bead
topic: transient-conduction
bloom: 3
difficulty: medium
source: GATE 2004

params:
  d: {from: 0.5, to: 1.5, step: 0.1, unit: mm}
  k: {choose: [20, 25, 30], unit: W/(m*K)}
  rho: {choose: [8400, 8500, 8700], unit: kg/m^3}
  c: {from: 400, to: 440, step: 20, unit: J/(kg*K)}
  h: {from: 200, to: 450, step: 25, unit: W/(m^2*K)}
  T_i: {from: 20, to: 35, step: 5, unit: degC}
  T_inf: {from: 180, to: 340, step: 20, unit: degC}
  gap: {choose: [1, 2, 3, 5], unit: delta_degC}

steps:
  Lc: {expr: d / 6, unit: mm}
  Bi: h * Lc / k
  tau: rho * c * Lc / h
  t: tau * ln((T_inf - T_i) / gap)

mistakes:
  diameter-as-radius:
    steps: {Lc: d / 3}
    says: For a sphere $V/A$ is a third of the radius, or $d/6$.
  radius-as-length:
    steps: {Lc: d / 2}
    says: The length in a lumped model is $V/A$, not the radius.
  common-logarithm:
    steps: {t: tau * log10((T_inf - T_i) / gap)}
    says: The exponential law needs the natural logarithm.

text: |
  The bead of a thermocouple is a sphere <<d>> across, with conductivity <<k>>, density <<rho>> and
  specific heat <<c>>. It is at <<T_i>> when it is pushed into exhaust gas at <<T_inf>>, where the
  coefficient is <<h>>. Neglect radiation and conduction along the leads.

parts:
  - type: numerical
    ask: How long does it take to come within <<gap>> of the gas temperature?
    answer: t
    unit: s
    marks: 2

solution: |
  With $L_c = d/6 = <<Lc>>$, $Bi = <<Bi>>$ and the bead is lumped. Its time constant is
  $\tau = \rho c L_c/h = <<tau>>$. The time is $\tau$ times the natural logarithm of the first gap
  over the last, or <<t>>.

examples:
  - given: {d: 0.706 mm, k: 20 W/(m*K), rho: 8500 kg/m^3, c: 400 J/(kg*K), h: 400 W/(m^2*K), T_i: 30 degC, T_inf: 300 degC, gap: 2 delta_degC}
    expect: {t: 4.9061 s}
