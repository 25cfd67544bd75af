id: feedwater-tube-length
title: Length of tube needed to preheat feedwater
topic: convection
bloom: 3
difficulty: medium
source: University examination

params:
  water: {table: water, choose: [water at 60 °C, water at 70 °C, water at 80 °C]}
  T_in: {from: 25, to: 40, step: 5, unit: degC}
  T_s: {from: 140, to: 170, step: 5, unit: degC}
  D: {from: 25, to: 45, step: 5, unit: mm}
  m_dot: {from: 0.8, to: 3, step: 0.1, unit: kg/s}

steps:
  T_out: {expr: water_T + (water_T - T_in), unit: degC, figures: 3}
  Re: reynolds_tube(m_dot, D, water_mu)
  Pr: prandtl(water_mu, water_cp, water_k)
  Nu: nusselt_dittus_boelter_heating(Re, Pr)
  h: Nu * water_k / D
  Q: m_dot * water_cp * (T_out - T_in)
  dT_m: {expr: 'lmtd(T_s - T_in, T_s - T_out)', unit: delta_K}
  L: Q / (h * pi * D * dT_m)

require:
  - T_s - T_out > 15 * kelvin
  - Re > 50000
  - Re < 270000

mistakes:
  radius-in-reynolds:
    steps: {Re: Re / 2}
    says: The Reynolds number of a tube is based on its diameter.
  cooling-exponent:
    steps: {Nu: 0.023 * Re**0.8 * Pr**0.3}
    says: The water is being heated, so the power of $Pr$ is 0.4.
  arithmetic-mean:
    steps: {dT_m: ((T_s - T_in) + (T_s - T_out)) / 2}
    says: The difference decays exponentially along the tube, so its logarithmic mean is needed.
  wall-as-outlet:
    steps: {Q: m_dot * water_cp * (T_s - T_in)}
    says: The water is heated to its outlet temperature, not to that of the wall.

text: |
  An economiser tube of bore <<D>> is to raise <<m_dot>> of water from <<T_in>> to <<T_out>>. Its
  inner wall stays at <<T_s>>, and the pressure is high enough to prevent boiling. At the mean bulk
  temperature, $\mu = <<water_mu>>$, $c_p = <<water_cp>>$ and $k = <<water_k>>$. Use
  $Nu = 0.023\,Re^{0.8} Pr^n$ over the whole length, with $n = 0.4$ for a fluid that is being heated
  and 0.3 for one that is being cooled.

figure: ../figures/tube-isothermal-wall.svg

parts:
  - {type: numerical, ask: Find the Reynolds number., answer: Re, marks: 2}
  - type: numerical
    ask: Find the convection coefficient.
    answer: h
    unit: W/(m^2*K)
    marks: 3
    scheme:
      - {marks: 2, for: 'The Prandtl and Nusselt numbers, with the right power'}
      - {marks: 1, for: The coefficient}
  - {type: numerical, ask: Find the rate at which the water takes up heat., answer: Q, unit: kW, marks: 1}
  - type: numerical
    ask: Find the length of the tube, using the logarithmic mean temperature difference.
    answer: L
    unit: m
    marks: 4
    scheme:
      - {marks: 2, for: The logarithmic mean temperature difference}
      - {marks: 2, for: The rate equation and the length}

solution: |
  $Re = 4\dot m/(\pi D \mu) = <<Re>>$, which is turbulent, and $Pr = \mu c_p/k = <<Pr>>$. With
  $n = 0.4$, $Nu = <<Nu>>$ and $h = Nu\,k/D = <<h>>$.

  The water takes up $Q = \dot m c_p (T_{out} - T_{in}) = <<Q>>$. The logarithmic mean of the
  wall-to-water differences at the two ends is <<dT_m>>, so $L = Q/(h \pi D\,\Delta T_m) = <<L>>$.

examples:
  - given: {T_in: 30 degC, T_out: 120 degC, T_s: 150 degC, D: 4 cm, m_dot: 3 kg/s, water_cp: 4190 J/(kg*K), water_mu: 0.0003779 Pa*s, water_k: 0.6531 W/(m*K)}
    expect: {Re: 252690, h: 11235 W/(m^2*K), L: 12.343 m}
