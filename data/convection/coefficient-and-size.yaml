id: coefficient-and-size
title: How the convection coefficient depends on size
topic: convection
bloom: 4
difficulty: medium
source: [IES 1997]

params:
  case:
    rows:
      - {name: 'turbulent free convection outside a horizontal cylinder, where $Nu \propto Ra^{1/3}$', right: '$D^{0}$', w1: '$D^{-1/4}$', w2: '$D^{1/3}$', w3: '$D^{-2/3}$'}
      - {name: 'laminar free convection outside a horizontal cylinder, where $Nu \propto Ra^{1/4}$', right: '$D^{-1/4}$', w1: '$D^{0}$', w2: '$D^{1/4}$', w3: '$D^{3/4}$'}
      - {name: 'turbulent tube flow at a fixed velocity, where $Nu \propto Re^{0.8}$', right: '$D^{-0.2}$', w1: '$D^{0.8}$', w2: '$D^{-1.8}$', w3: '$D^{0.2}$'}
      - {name: 'turbulent tube flow at a fixed mass flow rate, where $Nu \propto Re^{0.8}$', right: '$D^{-1.8}$', w1: '$D^{0.8}$', w2: '$D^{-0.2}$', w3: '$D^{-0.8}$'}

parts:
  - type: mcq
    ask: Consider <<case>>. With temperatures and properties fixed, to which power of the diameter is $h$ proportional?
    right: [<<case_right>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>]
    marks: 2

solution: |
  Use $h = Nu\,k/D$. In free convection $Ra \propto D^3$. In a tube $Re \propto D$ at a fixed velocity,
  but $Re \propto 1/D$ at a fixed mass flow rate. Here that makes $h$ proportional to <<case_right>>.
