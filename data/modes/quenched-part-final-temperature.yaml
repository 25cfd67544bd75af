id: quenched-part-final-temperature
title: Where a hot part and its water bath settle
topic: modes
bloom: 3
difficulty: easy
source: [GATE 1998]

params:
  m_s: {from: 0.8, to: 3, step: 0.2, unit: kg}
  c_s: {choose: [0.44, 0.46, 0.48], unit: kJ/(kg*K)}
  T_s: {from: 150, to: 300, step: 10, unit: degC}
  m_w: {from: 1.5, to: 5, step: 0.5, unit: kg}
  c_w: {value: 4.18, unit: kJ/(kg*K)}
  T_w: {from: 18, to: 30, step: 2, unit: degC}

steps:
  C_s: {expr: m_s * c_s, unit: kJ/K}
  C_w: {expr: m_w * c_w, unit: kJ/K}
  T: T_w + C_s * (T_s - T_w) / (C_s + C_w)

mistakes:
  masses-alone:
    steps: {T: T_w + m_s * (T_s - T_w) / (m_s + m_w)}
    says: Each temperature is weighted by mass times specific heat, not by mass alone.
  cooled-to-the-start:
    steps: {T: T_w + C_s * (T_s - T_w) / C_w}
    says: The steel cools to the final temperature, not to the starting temperature of the water.
  plain-mean:
    steps: {T: (T_s + T_w) / 2}
    says: The plain mean holds only for equal heat capacities.
  ten-degrees-short:
    steps: {T: T_w + C_s * (T_s - T_w) / (C_s + C_w) - 10 * kelvin}
    says: This is ten degrees low. Put it back into the energy balance to check the arithmetic.

text: |
  A steel gear blank (<<m_s>>, specific heat <<c_s>>) at <<T_s>> is lowered into an insulated pail
  holding <<m_w>> of water (specific heat <<c_w>>) at <<T_w>>. Neglect evaporation and the heat
  capacity of the pail.

parts:
  - type: numerical
    ask: Find the temperature that the two finally share.
    answer: T
    unit: degC
    tolerance: 0.3 delta_degC
    bounds: [T_w, T_s]
    marks: 2

solution: |
  The heat capacities $mc$ are $C_s = <<C_s>>$ for the steel and $C_w = <<C_w>>$ for the water.
  What one loses the other gains, so $C_s (T_s - T) = C_w (T - T_w)$ and
  $$T = \frac{C_s T_s + C_w T_w}{C_s + C_w} = <<T>>$$

examples:
  - given: {m_s: 1 kg, c_s: 0.4 kJ/(kg*K), T_s: 60 degC, m_w: 1 kg, c_w: 4.2 kJ/(kg*K), T_w: 20 degC}
    expect: {T: 23.478 degC}
