id: thermowell-reading-error
title: True gas temperature behind a thermowell reading
topic: fins
bloom: 4
difficulty: medium
source: IES 1997

params:
  L: {from: 40, to: 70, step: 5, unit: mm}
  t: {from: 1, to: 2, step: 0.25, unit: mm}
  k: {from: 40, to: 55, step: 5, unit: W/(m*K)}
  k_new: {from: 14, to: 17, step: 1, unit: W/(m*K)}
  h: {from: 80, to: 160, step: 10, unit: W/(m^2*K)}
  T_r: {from: 190, to: 260, step: 5, unit: degC}
  T_w: {from: 90, to: 140, step: 10, unit: degC}

steps:
  m: thermowell_parameter(h, k, t)
  mL: m * L
  T_g: T_r + (T_r - T_w) / (cosh(mL) - 1)
  mL_new: L * sqrt(h / (k_new * t))
  error: {expr: (T_g - T_w) / cosh(mL_new), unit: delta_degC}

require: [mL > 1.7, mL < 2.6]

mistakes:
  wetted-both-sides:
    steps: {m: sqrt(2 * h / (k * t))}
    says: The gas touches just the outside of the well, so $P/A = 1/t$.
  reading-in-place-of-gas:
    steps: {T_g: T_r + (T_r - T_w) / cosh(mL)}
    says: The error is $1/\cosh mL$ of the gap between gas and wall, not between reading and wall.
  error-subtracted:
    steps: {T_g: T_r - (T_r - T_w) / (cosh(mL) - 1)}
    says: The cool wall draws the reading down, so the gas is hotter than the reading.
  long-fin:
    steps: {error: (T_g - T_w) * exp(-mL_new)}
    says: With an insulated tip the ratio is $1/\cosh mL$, about twice $e^{-mL}$.

text: |
  A thermometer at the bottom of a steel well (conductivity <<k>>) reads <<T_r>>. The well reaches
  <<L>> into a gas duct whose wall is at <<T_w>>, and the coefficient on its outside is <<h>>. Treat
  it as a fin with an insulated tip and a thin wall, <<t>> thick, so that its section is its
  perimeter times that thickness. Neglect radiation.

figure: ../figures/thermowell.svg

parts:
  - {type: numerical, ask: Find the fin parameter $m$ of the well., answer: m, unit: 1/m, marks: 2}
  - type: numerical
    ask: Find the true temperature of the gas.
    answer: T_g
    unit: degC
    tolerance: 0.7 delta_degC
    bounds: [T_w, null]
    marks: 3
    scheme:
      - {marks: 2, for: 'The tip relation, with the gas as the surrounding fluid'}
      - {marks: 1, for: Solving it for the gas temperature}
  - type: numerical
    ask: By how much would the thermometer read low in a like well of stainless steel, of conductivity <<k_new>>?
    answer: error
    unit: delta_degC
    tolerance: 3%
    marks: 3
    scheme:
      - {marks: 1, for: The new value of $mL$}
      - {marks: 2, for: 'The error, from the true gas temperature'}

solution: |
  For a thin wall $m = \sqrt{h/(kt)} = <<m>>$, so $mL = <<mL>>$. The tip obeys
  $(T_g - T_r)/(T_g - T_w) = 1/\cosh mL$, whence
  $T_g = T_r + (T_r - T_w)/(\cosh mL - 1) = <<T_g>>$. In stainless steel $mL = <<mL_new>>$, and the
  error falls to $(T_g - T_w)/\cosh mL = <<error>>$.

examples:
  - given: {L: 50 mm, t: 1 mm, k: 40 W/(m*K), k_new: 16 W/(m*K), h: 100 W/(m^2*K), T_r: 200 degC, T_w: 120 degC}
    expect: {T_g: 215.59 degC, error: 3.6692 delta_degC}
    note: From a numerical solution of the fin equation.
