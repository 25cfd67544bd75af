id: thermometer-lag-and-speed
title: How the fluid speed affects a thermometer's lag
topic: transient-conduction
bloom: 4
difficulty: medium
source: GATE 1994

params:
  case:
    rows:
      - {name: doubled, n: '0.5', r: '$0.71$', w1: '$0.50$', w2: '$0.25$', w3: '$1.00$', w4: '$1.41$', w5: '$2.00$'}
      - {name: doubled, n: '0.6', r: '$0.66$', w1: '$0.50$', w2: '$0.30$', w3: '$1.00$', w4: '$1.52$', w5: '$0.83$'}
      - {name: halved, n: '0.5', r: '$1.41$', w1: '$2.00$', w2: '$4.00$', w3: '$1.00$', w4: '$0.71$', w5: '$0.50$'}
      - {name: trebled, n: '0.5', r: '$0.58$', w1: '$0.33$', w2: '$0.11$', w3: '$1.00$', w4: '$1.73$', w5: '$3.00$'}

parts:
  - type: mcq
    ask: >-
      The film coefficient on a thermometer bulb varies as the gas speed to the power <<case_n>>. If
      the speed is <<case>>, by what factor is the time constant multiplied?
    right: [<<case_r>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>, <<case_w4>>, <<case_w5>>]

solution: |
  The time constant $\rho c V/(hA)$ varies inversely with $h$, and so as the speed to the power
  minus <<case_n>>. The factor is <<case_r>>: the lag changes less than the speed does.
