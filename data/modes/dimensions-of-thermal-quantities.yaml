id: dimensions-of-thermal-quantities
title: Dimensions of a thermal quantity
topic: modes
bloom: 2
difficulty: medium
source: [IES 2009, IES 1992]

params:
  item:
    rows:
      - {name: thermal conductivity, unit: W/(m·K), right: '$M L T^{-3} \Theta^{-1}$', a: '$M L T^{-2} \Theta^{-1}$', b: '$M L^{-1} T^{-3} \Theta^{-1}$', c: '$M L^{2} T^{-3} \Theta^{-1}$', d: '$M L^{-1} T^{-2} \Theta^{-1}$'}
      - {name: a convection coefficient, unit: W/(m²·K), right: '$M T^{-3} \Theta^{-1}$', a: '$M T^{-2} \Theta^{-1}$', b: '$M L T^{-3} \Theta^{-1}$', c: '$M T^{-3} \Theta$', d: '$M T^{-2} \Theta$'}
      - {name: thermal diffusivity, unit: m²/s, right: '$L^{2} T^{-1}$', a: '$L^{2} T^{-2}$', b: '$L T^{-1}$', c: '$L^{2} T^{-1} \Theta^{-1}$', d: '$L T^{-2}$'}
      - {name: thermal resistance (temperature difference over heat rate), unit: K/W, right: '$M^{-1} L^{-2} T^{3} \Theta$', a: '$M^{-1} L^{-2} T^{2} \Theta$', b: '$M^{-1} L^{-1} T^{3} \Theta$', c: '$M L^{2} T^{-3} \Theta^{-1}$', d: '$M^{-1} L^{-1} T^{2} \Theta$'}

parts:
  - type: mcq
    ask: In terms of mass $M$, length $L$, time $T$ and temperature $\Theta$, what are the dimensions of <<item>>?
    right: ['<<item_right>>']
    wrong: ['<<item_a>>', '<<item_b>>', '<<item_c>>', '<<item_d>>']

solution: |
  The SI unit is <<item_unit>>, and a watt has the dimensions $M L^2 T^{-3}$. That gives <<item_right>>.
