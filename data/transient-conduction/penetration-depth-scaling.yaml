id: penetration-depth-scaling
title: How a temperature change spreads into a deep solid
topic: transient-conduction
bloom: 3
difficulty: medium
source: Original

params:
  case:
    rows:
      - {name: 'the time for a given temperature to reach twice the depth, over the time to reach the first depth', r: '4', w1: '2', w2: '1.41', w3: '8', w4: '1', w5: '16'}
      - {name: 'the depth of a given temperature after nine hours, over its depth after one hour', r: '3', w1: '9', w2: '81', w3: '4.5', w4: '1.73', w5: '2.2'}
      - {name: 'the surface heat flux after four hours, over that after one hour', r: '0.5', w1: '0.25', w2: '1', w3: '2', w4: '4', w5: '0.125'}
      - {name: 'the heat taken in over the first four hours, over that taken in over the first hour', r: '2', w1: '4', w2: '1', w3: '16', w4: '0.5', w5: '1.41'}

parts:
  - type: mcq
    ask: The face of a uniform semi-infinite solid is suddenly raised to a new, fixed temperature. What is <<case>>?
    right: [<<case_r>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>, <<case_w4>>, <<case_w5>>]

solution: |
  The temperature depends on $x/\sqrt{\alpha t}$ alone. So depths grow as $\sqrt{t}$, the surface flux
  falls as $1/\sqrt{t}$, and the heat taken in grows as $\sqrt{t}$. The ratio is <<case_r>>.
