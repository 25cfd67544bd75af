id: rod-tip-temperature-by-metal
title: Which metal gives the coolest or hottest tip
topic: fins
bloom: 3
difficulty: easy
source: IES 1992

params:
  case:
    rows:
      - {name: coolest, r1: Stainless steel, r2: Carbon steel, w1: Copper, w2: Aluminium, w3: Silver, w4: Brass, w5: Gold}
      - {name: hottest, r1: Copper, r2: Silver, w1: Stainless steel, w2: Aluminium, w3: Carbon steel, w4: Brass, w5: Cast iron}

parts:
  - type: mcq
    ask: >-
      Rods of one size stick out of a hot wall into cool air, all with the same surface coefficient.
      Of these metals, which gives the <<case>> tip in the steady state?
    right: [<<case_r1>>, <<case_r2>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>, <<case_w4>>, <<case_w5>>]

solution: |
  A lower conductivity means a larger $mL$ and a cooler tip. From best conductor to worst the order
  is silver, copper, gold, aluminium, brass, cast iron and carbon steel, and stainless steel.
