id: when-profiles-coincide
title: When two boundary-layer profiles coincide
topic: mass-transfer
bloom: 2
difficulty: easy
source: [IES 2005]

params:
  case:
    rows:
      - {name: temperature and concentration, right: Lewis, w1: Prandtl, w2: Schmidt}
      - {name: velocity and concentration, right: Schmidt, w1: Prandtl, w2: Lewis}
      - {name: velocity and temperature, right: Prandtl, w1: Lewis, w2: Schmidt}

parts:
  - type: mcq
    ask: Air flows in a laminar layer over a warm, wet plate. Which number must be 1 for the scaled profiles of <<case>> to coincide?
    right: [<<case_right>> number]
    wrong: [<<case_w1>> number, <<case_w2>> number, Sherwood number, Nusselt number, Stanton number]

solution: |
  Two profiles coincide when their diffusivities are equal. $Le = \alpha/D$ compares heat with mass, $Sc = \nu/D$
  momentum with mass, and $Pr = \nu/\alpha$ momentum with heat.
