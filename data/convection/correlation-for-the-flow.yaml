id: correlation-for-the-flow
title: The form of the correlation for a given flow
topic: convection
bloom: 1
difficulty: medium
source: [IES 2003, IES 2001, IES 2000]

params:
  case:
    rows:
      - {name: 'turbulent flow in a tube whose wall heats the fluid (Dittus-Boelter)', right: '$Re^{0.8} Pr^{0.4}$', w1: '$Re^{0.8} Pr^{0.3}$', w2: '$Re^{0.5} Pr^{0.4}$', w3: '$Re^{0.5} Pr^{0.3}$'}
      - {name: 'turbulent flow in a tube whose wall cools the fluid (Dittus-Boelter)', right: '$Re^{0.8} Pr^{0.3}$', w1: '$Re^{0.8} Pr^{0.4}$', w2: '$Re^{0.5} Pr^{0.4}$', w3: '$Re^{0.5} Pr^{0.3}$'}
      - {name: laminar forced flow of air along a plate, right: '$Re^{1/2} Pr^{1/3}$', w1: '$Re^{4/5} Pr^{1/3}$', w2: '$Re^{-1/2} Pr^{1/3}$', w3: '$Re^{-1/5} Pr^{1/3}$'}
      - {name: turbulent forced flow of air along a plate, right: '$Re^{4/5} Pr^{1/3}$', w1: '$Re^{1/2} Pr^{1/3}$', w2: '$Re^{-1/2} Pr^{1/3}$', w3: '$Re^{-1/5} Pr^{1/3}$'}
      - {name: laminar free convection on an upright plate, right: '$(Gr\,Pr)^{1/4}$', w1: '$(Gr\,Pr)^{1/3}$', w2: '$(Gr\,Pr)^{1/2}$', w3: '$(Gr\,Pr)^{4/5}$'}
      - {name: turbulent free convection on an upright plate, right: '$(Gr\,Pr)^{1/3}$', w1: '$(Gr\,Pr)^{1/4}$', w2: '$(Gr\,Pr)^{2/3}$', w3: '$(Gr\,Pr)^{4/5}$'}

parts:
  - type: mcq
    ask: To what is the Nusselt number proportional in <<case>>?
    right: [<<case_right>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>]

solution: |
  Here $Nu$ is proportional to <<case_right>>. In forced flow along a plate the power of $Re$ is 1/2 if
  laminar and 4/5 if turbulent. Dittus-Boelter has $Re^{0.8}$, with $Pr^{0.4}$ for heating the fluid and
  $Pr^{0.3}$ for cooling it. In free convection the power of $Gr\,Pr$ is 1/4 if laminar and 1/3 if turbulent.
