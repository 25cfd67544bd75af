id: bare-steam-pipe-losses
title: Convection and radiation from a bare steam pipe
topic: modes
bloom: 3
difficulty: medium
source: Original

params:
  D: {choose: [60, 76, 89, 114, 168], unit: mm}
  L: {from: 10, to: 40, step: 5, unit: m}
  steam:
    rows:
      - {name: saturated steam at 3 bar, T: 133, h_fg: 2163}
      - {name: saturated steam at 5 bar, T: 152, h_fg: 2108}
      - {name: saturated steam at 7 bar, T: 165, h_fg: 2066}
      - {name: saturated steam at 10 bar, T: 180, h_fg: 2015}
    units: {T: degC, h_fg: kJ/kg}
  T_a: {from: 20, to: 35, step: 5, unit: degC}
  h: {from: 6, to: 9, step: 0.5, unit: W/(m^2*K)}
  eps: {from: 0.7, to: 0.9, step: 0.05}

steps:
  A: pi * D * L
  Q_conv: h * A * (steam_T - T_a)
  Q_rad: eps * sigma * A * (steam_T**4 - T_a**4)
  h_r: Q_rad / (A * (steam_T - T_a))
  m: (Q_conv + Q_rad) / steam_h_fg

mistakes:
  diameter-as-radius:
    steps: {A: 2 * pi * D * L}
    says: The curved area is $\pi D L$.
  celsius-in-radiation:
    steps: {Q_rad: eps * sigma * A * ((steam_T - 273.15 * kelvin)**4 - (T_a - 273.15 * kelvin)**4)}
    says: The fourth-power law needs absolute temperatures.
  walls-ignored:
    steps: {Q_rad: eps * sigma * A * steam_T**4}
    says: The pipe also absorbs radiation from the walls.
  convection-alone:
    steps: {m: Q_conv / steam_h_fg}
    says: The steam supplies the radiated heat as well as the convected heat.

text: |
  An unlagged pipe of outer diameter <<D>> carries <<steam>> for <<L>> through a large dye house.
  Its surface, of emissivity <<eps>>, is at the steam temperature of <<steam_T>>. The air and the
  walls are at <<T_a>>, and the convection coefficient is <<h>>. The latent heat of the steam is
  <<steam_h_fg>>, and $\sigma = <<sigma>>$.

parts:
  - {type: numerical, ask: Find the heat lost by convection., answer: Q_conv, unit: kW, marks: 2}
  - {type: numerical, ask: Find the net heat lost by radiation., answer: Q_rad, unit: kW, marks: 2}
  - {type: numerical, ask: Find the radiation heat transfer coefficient., answer: h_r, unit: W/(m^2*K), marks: 2, allow_close: [diameter-as-radius]}
  - {type: numerical, ask: 'At what rate does steam condense in the pipe?', answer: m, unit: kg/h, marks: 2}

solution: |
  The surface area is $A = \pi D L = <<A>>$, so $Q_{conv} = hA(T_s - T_a) = <<Q_conv>>$. With
  temperatures in kelvin, $Q_{rad} = \varepsilon\sigma A(T_s^4 - T_a^4) = <<Q_rad>>$, which amounts to
  $h_r = Q_{rad}/[A(T_s - T_a)] = <<h_r>>$. Condensing steam supplies both losses:
  $\dot m = (Q_{conv} + Q_{rad})/h_{fg} = <<m>>$.

examples:
  - given: {D: 100 mm, L: 10 m, steam_T: 450 K, steam_h_fg: 2022 kJ/kg, T_a: 300 K, h: 8 W/(m^2*K), eps: 0.8}
    expect: {Q_conv: 3.7699 kW, h_r: 9.9509 W/(m^2*K), Q_rad: 4.6892 kW, m: 15.061 kg/h}
    note: From the factored form of the radiation coefficient.
