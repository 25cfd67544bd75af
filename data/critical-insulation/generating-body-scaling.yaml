id: generating-body-scaling
title: How the internal rise of a generating body scales
topic: critical-insulation
bloom: 3
difficulty: medium
source: Original

params:
  body: {choose: [large plate, long rod, sphere]}
  change:
    rows:
      - {name: its thickness or diameter is doubled, right: '4', w1: '2', w2: '8', w3: '1', w4: '16', w5: '1/2'}
      - {name: its conductivity is doubled, right: '1/2', w1: '2', w2: '1/4', w3: '1', w4: '4', w5: '1/8'}
      - {name: the surface coefficient is doubled, right: '1', w1: '2', w2: '1/2', w3: '1/4', w4: '4', w5: '1/8'}
      - {name: its conductivity and its thickness or diameter are both doubled, right: '2', w1: '1', w2: '4', w3: '8', w4: '1/2', w5: '1/4'}

parts:
  - type: mcq
    ask: >-
      A <<body>> generates heat uniformly at a fixed rate per unit volume and is cooled evenly by a
      fluid. If <<change>>, by what factor is the steady temperature difference between its centre
      and its surface multiplied?
    right: [<<change_right>>]
    wrong: [<<change_w1>>, <<change_w2>>, <<change_w3>>, <<change_w4>>, <<change_w5>>]

solution: |
  The difference is $\dot q R^2/(nk)$, with $R$ the radius or half-thickness and $n$ = 2, 4 or 6 for
  a plate, rod or sphere. It varies as the square of the size and inversely with $k$, and does not
  contain $h$. The factor here is <<change_right>>.
