id: heating-and-velocity-profile
title: How heat transfer reshapes a laminar velocity profile
topic: convection
bloom: 4
difficulty: hard
source: [IES 1997]

params:
  case:
    rows:
      - {name: flatter than the isothermal parabola, right: A heated liquid and a cooled gas, other: A cooled liquid and a heated gas}
      - {name: more peaked than the isothermal parabola, right: A cooled liquid and a heated gas, other: A heated liquid and a cooled gas}
      - {name: steeper at the wall than in isothermal flow, right: A heated liquid and a cooled gas, other: A cooled liquid and a heated gas}
      - {name: less steep at the wall than in isothermal flow, right: A cooled liquid and a heated gas, other: A heated liquid and a cooled gas}

parts:
  - type: mcq
    ask: >-
      A fluid in laminar flow exchanges heat with the wall of a tube. Considering just the change of
      viscosity with temperature, in which two cases is the velocity profile <<case>>?
    right: [<<case_right>>]
    wrong: [<<case_other>>, A heated liquid and a heated gas, A cooled liquid and a cooled gas]
    marks: 2

solution: |
  Warming thins a liquid but makes a gas more viscous. So heating a liquid or cooling a gas lowers the
  viscosity at the wall, so the profile is steeper there and flatter in the middle. Cooling a liquid or
  heating a gas does the reverse.
