id: group-for-the-decision
title: Choosing the group that settles a question
topic: convection
bloom: 2
difficulty: medium
source: [IES 2007, IES 2001, IES 1992]

params:
  case:
    rows:
      - {name: whether the layer on a hot wall in still air has turned turbulent, right: '$Gr\,Pr$', w1: '$Gr/Re^2$', w2: '$Nu/(Re\,Pr)$'}
      - {name: whether buoyancy matters in a forced flow past a hot wall, right: '$Gr/Re^2$', w1: '$Pr/Re^2$', w2: '$Nu/(Re\,Pr)$'}
      - {name: 'how large the buoyancy term is in the momentum equation, once velocities are scaled by that of the free stream', right: '$Gr/Re^2$', w1: '$Gr\,Pr$', w2: '$Nu/(Re\,Pr)$'}

parts:
  - type: mcq
    ask: Which group tells <<case>>?
    right: [<<case_right>>]
    wrong: [<<case_w1>>, <<case_w2>>, '$Re\,Pr$', '$Nu/Pr$', '$Re/Pr$']

solution: |
  Free convection on a wall turns turbulent near $Ra = Gr\,Pr = 10^9$. In a forced flow, dividing the
  buoyancy term $g\beta\,\Delta T$ by the inertia scale $V^2/L$ gives $Gr/Re^2$; buoyancy matters unless
  this is far below 1.
