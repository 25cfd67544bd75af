id: chilled-floor-radiant-load
title: Radiant load on the chilled floor of a hall
topic: radiation
bloom: 5
difficulty: hard
source: University examination

params:
  A1: {from: 1500, to: 5000, step: 250, unit: m^2}
  A2: {from: 6000, to: 15000, step: 1000, unit: m^2}
  T1: {from: 17, to: 22, step: 1, unit: degC}
  T2: {from: 34, to: 44, step: 1, unit: degC}
  eps: {from: 0.8, to: 0.94, step: 0.01}
  rise: {from: 5, to: 10, step: 1, unit: delta_K}
  c: {value: 4.2, unit: kJ/(kg*K)}
  eps2: {from: 0.1, to: 0.3, step: 0.05}

steps:
  dE: {expr: sigma * (T2**4 - T1**4), unit: W/m^2}
  Q: eps * A1 * dE
  m: Q / (c * rise)
  eps_eff: effective_emissivity(eps, eps2, A1 / A2)
  Q_foil: eps_eff * A1 * dE
  saved: 1 - Q_foil / Q

require:
  - A2 > 1.8 * A1
  - A2 < 4 * A1

mistakes:
  celsius:
    steps: {dE: sigma * ((T2 - 273.15 * kelvin)**4 - (T1 - 273.15 * kelvin)**4)}
    says: Fourth powers need absolute temperatures.
  black-floor:
    steps: {Q: A1 * dE}
    says: The floor is grey, and has a surface resistance.
  parallel-plates:
    steps: {eps_eff: 'effective_emissivity(eps, eps2)'}
    says: The shell is larger than the floor, so its resistance is weighted by $A_1/A_2$.

text: |
  The flat floor of an exhibition hall (area <<A1>>, grey, emissivity <<eps>>) is kept at <<T1>>
  by chilled water in buried pipes. The walls and roof form a shell of area <<A2>> at <<T2>>,
  which may at first be taken as black. The water (specific heat <<c>>) warms by <<rise>>. Neglect
  convection and heat from the ground, and take $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the net radiation that the floor receives.
    answer: Q
    unit: kW
    marks: 4
    scheme:
      - {marks: 1, for: View factor of 1 from floor to shell}
      - {marks: 2, for: Exchange between a grey surface and a black enclosure}
      - {marks: 1, for: 'The value, with absolute temperatures'}
  - type: numerical
    ask: Find the flow of chilled water.
    answer: m
    unit: kg/s
    marks: 2
  - type: numerical
    ask: >-
      The whole shell is lined with grey foil of emissivity <<eps2>>, and the temperatures stay
      the same. Find the new load on the floor.
    answer: Q_foil
    unit: kW
    marks: 4
    scheme:
      - {marks: 3, for: Two surface resistances and one space resistance}
      - {marks: 1, for: The value}
  - type: numerical
    ask: By what percentage does the foil reduce the flow of water, for the same rise?
    answer: saved
    unit: percent
    marks: 2
    tolerance: 3%
    bounds: [0, 1]
    allow_close: [celsius]
  - type: descriptive
    ask: >-
      With temperatures and sizes fixed, would a finish of that low emissivity save more water on
      the floor or on the shell? Justify your choice.
    marks: 2
    scheme:
      - {marks: 1, for: On the floor}
      - {marks: 1, for: The surface resistance $(1 - \varepsilon)/(\varepsilon A)$ is greater on the smaller area}

solution: |
  The floor sees only the shell, and $\sigma(T_2^4 - T_1^4) = <<dE>>$. With a black shell the load
  is this times $\varepsilon_1 A_1$, or <<Q>>, so $\dot m = Q/(c_p \Delta T) = <<m>>$.

  With foil, $\varepsilon_1$ is replaced by
  $1/[1/\varepsilon_1 + (A_1/A_2)(1/\varepsilon_2 - 1)] = <<eps_eff>>$. The load falls to
  <<Q_foil>>, and the flow falls with it, by <<saved>>. The finish would save more on the floor,
  because the surface resistance $(1 - \varepsilon)/(\varepsilon A)$ is greater on the smaller
  area.

examples:
  - given: {A1: 5000 m^2, A2: 15000 m^2, T1: 21 degC, T2: 42 degC, eps: 0.85, rise: 10 delta_K}
    expect: {Q: 572.72 kW, m: 13.636 kg/s}
