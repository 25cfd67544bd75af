id: stefan-tube-evaporation
title: Evaporation from the bottom of a narrow tube
topic: mass-transfer
bloom: 3
difficulty: hard
source: Original

params:
  liquid:
    rows:
      - {name: acetone, T: 25, p_sat: 30.8, M: 58.08, D: 1.06e-5, rho: 785}
      - {name: methanol, T: 25, p_sat: 16.9, M: 32.04, D: 1.6e-5, rho: 787}
      - {name: hexane, T: 25, p_sat: 20.2, M: 86.18, D: 7.8e-6, rho: 655}
      - {name: ethanol, T: 40, p_sat: 17.9, M: 46.07, D: 1.3e-5, rho: 772}
      - {name: water, T: 60, p_sat: 19.9, M: 18.02, D: 3.1e-5, rho: 983}
    units: {T: degC, p_sat: kPa, M: kg/kmol, D: m^2/s, rho: kg/m^3}
  p: {from: 96, to: 102, step: 1, unit: kPa}
  L: {from: 6, to: 15, step: 1, unit: cm}
  d: {from: 8, to: 16, step: 2, unit: mm}
  fall: {from: 1, to: 3, step: 0.5, unit: cm}

steps:
  C: molar_concentration(p, liquid_T)
  drive: ln(p / (p - liquid_p_sat))
  N: C * liquid_D * drive / L
  m_dot: N * liquid_M * pi * d**2 / 4
  t: liquid_rho * ((L + fall)**2 - L**2) / (2 * liquid_M * N * L)

mistakes:
  celsius:
    steps: {C: p / (R_u * (liquid_T - 273.15 * kelvin))}
    says: The gas law needs the absolute temperature.
  no-bulk-flow:
    steps: {drive: liquid_p_sat / p}
    says: That is equimolar counter-diffusion. With the air stagnant, a bulk flow adds to the flux.
  diameter-as-radius:
    steps: {m_dot: 4 * m_dot}
    says: The cross-section is $\pi d^2/4$.
  constant-path:
    steps: {t: liquid_rho * fall / (liquid_M * N)}
    says: The path lengthens as the level falls, so the flux does not keep its first value.

text: |
  An upright glass tube of bore <<d>> holds <<liquid>>, whose surface is <<L>> below the open mouth. A
  gentle stream of air, free of the vapour, passes over the mouth; the air in the tube is stagnant.
  Everything is at <<liquid_T>> and <<p>>. The liquid has a vapour pressure of <<liquid_p_sat>>, a
  density of <<liquid_rho>> and a molar mass of <<liquid_M>>. Its vapour diffuses in air with
  $D_{AB} = <<liquid_D>>$. The gases are ideal, with $R_u = <<R_u>>$, and the diffusion is quasi-steady.

figure: ../figures/stefan-tube.svg

parts:
  - {type: numerical, ask: Find the total molar concentration of the gas., answer: C, unit: mol/m^3, marks: 1}
  - type: numerical
    ask: Find the molar flux of vapour at the start.
    answer: N
    unit: mmol/(m^2*s)
    marks: 4
    scheme:
      - {marks: 2, for: Stefan's law with the right pressures at both ends}
      - {marks: 2, for: The flux}
  - {type: numerical, ask: Find the rate at which mass is lost at the start., answer: m_dot, unit: mg/hour, marks: 2}
  - type: numerical
    ask: How long does the level take to fall by <<fall>>?
    answer: t
    unit: hour
    marks: 3
    scheme:
      - {marks: 2, for: 'A mass balance on the liquid, integrated over the growing path'}
      - {marks: 1, for: The time}

solution: |
  $C = p/(R_u T) = <<C>>$. Through stagnant air,
  $$N = \frac{C D_{AB}}{L} \ln\frac{p}{p - p_{sat}} = <<N>>,$$
  and the tube loses $N M \pi d^2/4 = <<m_dot>>$. As the path $z$ grows, the flux is $NL/z$, so
  $(\rho_l/M)\,dz/dt = NL/z$. Integrating from $L$ to $z_2$, which is <<fall>> more, gives
  $t = \rho_l (z_2^2 - L^2)/(2 M N L) = <<t>>$.

examples:
  - given: {liquid: acetone, p: 100 kPa, L: 10 cm, d: 10 mm, fall: 2 cm}
    expect:
      N: 1.5744 mmol/(m^2*s)
      t: 52.463 hour
    note: By numerical integration of Fick's law with bulk flow.
