id: double-glazing-comparison
title: Single and double glazing compared
topic: steady-conduction
bloom: 5
difficulty: medium
source: Original

params:
  A: {from: 1.5, to: 4, step: 0.5, unit: m^2}
  t: {choose: [4, 5, 6], unit: mm}
  k_g: {choose: [0.8, 0.9, 1], unit: W/(m*K)}
  gap: {from: 6, to: 12, step: 1, unit: mm}
  k_a: {value: 0.025, unit: W/(m*K)}
  h_i: {from: 7, to: 10, step: 1, unit: W/(m^2*K)}
  h_o: {from: 15, to: 30, step: 5, unit: W/(m^2*K)}
  T_i: {from: 20, to: 24, step: 1, unit: degC}
  T_o: {from: -8, to: 2, step: 2, unit: degC}
  T_dew: {from: 11, to: 14, step: 1, unit: degC}

steps:
  R1: {expr: 1 / h_i + t / k_g + 1 / h_o, unit: m^2*K/W}
  R2: {expr: 1 / h_i + 2 * t / k_g + gap / k_a + 1 / h_o, unit: m^2*K/W}
  Q1: A * (T_i - T_o) / R1
  Q2: A * (T_i - T_o) / R2
  T_s: T_i - Q2 / (h_i * A)
  T_min: T_i - h_i * (T_i - T_dew) * R2

require:
  - T_s > T_dew + 1 * kelvin
  - T_min > 243 * kelvin

mistakes:
  films-left-out:
    steps: {R1: t / k_g, R2: 2 * t / k_g + gap / k_a}
    says: The temperatures are those of the air, so both surface resistances count.
  air-gap-left-out:
    steps: {R2: 1 / h_i + 2 * t / k_g + 1 / h_o}
    says: The still air between the panes is the largest resistance of all.
  outer-coefficient-used:
    steps: {T_s: T_i - Q2 / (h_o * A)}
    says: The indoor coefficient lies between the room and the glass.

text: |
  A window of area <<A>> in a hill-station hostel separates air at <<T_i>> from air at <<T_o>>. The surface
  coefficients are <<h_i>> indoors and <<h_o>> outdoors. It is now one pane <<t>> thick, of conductivity
  <<k_g>>. It may be refitted with two such panes and a sealed gap of <<gap>>. Treat the gap as still air
  of conductivity <<k_a>> with no radiation across it, and assume a steady state.

parts:
  - type: numerical
    ask: Find the heat lost through the single pane.
    answer: Q1
    unit: W
    marks: 3
    scheme:
      - {marks: 2, for: Two films and the glass in series}
      - {marks: 1, for: Heat loss}
  - type: numerical
    ask: Find the heat lost through the double window.
    answer: Q2
    unit: W
    marks: 3
    scheme:
      - {marks: 2, for: Five resistances in series}
      - {marks: 1, for: Heat loss}
  - type: numerical
    ask: Find the temperature of the glass surface that faces the room in the double window.
    answer: T_s
    unit: degC
    tolerance: 0.3 delta_degC
    bounds: [T_o, T_i]
    marks: 2
  - type: numerical
    ask: The room air has a dew point of <<T_dew>>. At what outdoor temperature would the double window begin to mist?
    answer: T_min
    unit: degC
    tolerance: 0.5 delta_degC
    bounds: [null, T_dew]
    marks: 4
    scheme:
      - {marks: 2, for: Flux with the indoor surface at the dew point}
      - {marks: 2, for: Outdoor temperature that draws this flux}
  - type: descriptive
    ask: A fitter claims that a gap ten times as wide would have ten times the resistance. Judge the claim.
    marks: 2
    scheme:
      - {marks: 1, for: 'It fails, since air in a wide gap circulates by free convection'}
      - {marks: 1, for: Radiation crosses a real gap whatever its width}

solution: |
  For unit area the single pane has $R_1 = 1/h_i + t/k_g + 1/h_o = <<R1>>$, so it loses
  $A\,\Delta T/R_1 = <<Q1>>$. A second pane and the gap raise this to $R_2 = <<R2>>$, and the loss falls to
  $Q_2 = <<Q2>>$. The indoor surface is then at $T_i - Q_2/(h_i A) = <<T_s>>$.

  Misting starts when the flux reaches $q = h_i (T_i - T_{dew})$, which needs outdoor air at
  $T_i - qR_2 = <<T_min>>$.

  The claim holds only for pure conduction. In a wide gap the air circulates, and in any real gap radiation
  gives a parallel path that does not depend on the width.

examples:
  - given: {A: 2 m^2, t: 4 mm, k_g: 0.8 W/(m*K), gap: 10 mm, h_i: 8 W/(m^2*K), h_o: 25 W/(m^2*K), T_i: 22 degC, T_o: -8 degC, T_dew: 12 degC}
    expect: {Q1: 352.94 W, Q2: 104.35 W, T_s: 15.478 degC, T_min: -24 degC}
    note: The indoor film holds 0.125 of a total of 0.575 m^2 K/W, and takes that share of the drop.
