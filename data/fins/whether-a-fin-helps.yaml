id: whether-a-fin-helps
title: Judging whether a fin helps or insulates
topic: fins
bloom: 4
difficulty: medium
source: [IES 1996, IES 2007, IES 2010]

params:
  case:
    rows:
      - {name: '$h = mk$', r: It leaves the heat flow unchanged, w1: It raises the heat flow, w2: It lowers the heat flow}
      - {name: '$hA/(kP) = 0.01$', r: It raises the heat flow, w1: It leaves the heat flow unchanged, w2: It lowers the heat flow}
      - {name: '$\sqrt{hA/(kP)} = 0.2$', r: It raises the heat flow, w1: It leaves the heat flow unchanged, w2: It lowers the heat flow}
      - {name: 'a Biot number, based on $A/P$, of 1', r: It leaves the heat flow unchanged, w1: It raises the heat flow, w2: It lowers the heat flow}
      - {name: 'a Biot number, based on $A/P$, of 4', r: It lowers the heat flow, w1: It raises the heat flow, w2: It leaves the heat flow unchanged}
      - {name: '$h = 2mk$', r: It lowers the heat flow, w1: It raises the heat flow, w2: It leaves the heat flow unchanged}

parts:
  - type: mcq
    ask: >-
      A fin of section $A$, perimeter $P$, conductivity $k$ and fin parameter $m$ has <<case>>. The
      coefficient $h$ is the same on its sides, its tip and the bare wall. By one-dimensional theory,
      what does fitting it to the wall do?
    right: [<<case_r>>]
    wrong:
      - <<case_w1>>
      - <<case_w2>>
      - It helps if long and hinders if short
      - It helps if short and hinders if long
    marks: 2

solution: |
  With $b = h/(mk) = \sqrt{hA/(kP)} = \sqrt{Bi}$, the effectiveness is
  $(1 + \tanh(mL)/b)/(1 + b\tanh mL)$. At every length it is above one for $b < 1$, equal to one for
  $b = 1$, and below one for $b > 1$.
