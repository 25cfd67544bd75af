id: choosing-a-transient-model
title: Choosing a model for a transient problem
topic: transient-conduction
bloom: 5
difficulty: medium
source: IES 2005

params:
  case:
    rows:
      - {name: '$Bi = 0.02$ and $Fo = 30$', r: A lumped model, w1: A semi-infinite solid, w2: A steady straight-line profile, w3: A wall with its faces at the fluid temperature}
      - {name: '$Bi = 1.5$ and $Fo = 0.8$', r: One series term or a Heisler chart, w1: A semi-infinite solid, w2: A lumped model, w3: A wall with its faces at the fluid temperature}
      - {name: '$Bi = 1$ and $Fo = 2$', r: One series term or a Heisler chart, w1: A lumped model, w2: A semi-infinite solid, w3: A steady straight-line profile}
      - {name: '$Bi = 20$ and $Fo = 0.01$', r: A semi-infinite solid, w1: A lumped model, w2: One series term or a Heisler chart, w3: A steady straight-line profile}
      - {name: '$Bi = 5$ and $Fo = 0.02$', r: A semi-infinite solid, w1: A lumped model, w2: One series term or a Heisler chart, w3: A wall with its faces at the fluid temperature}

parts:
  - type: mcq
    ask: >-
      A large plate is suddenly cooled on both faces. Its temperatures are wanted when <<case>>, both
      based on the half-thickness. Which of these models is sound?
    right: [<<case_r>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>]
    marks: 2

solution: |
  A lumped model needs $Bi < 0.1$. One term, which is what a Heisler chart plots, needs $Fo > 0.2$,
  and is the tool when the inner and surface resistances are comparable. Below about $Fo = 0.05$ the
  cooling has not reached the mid-plane, so each half is semi-infinite. The faces take the fluid
  temperature only at very large $Bi$, and a cooling plate has no steady slope.
