id: shell-baffle-effects
title: What baffles do in a shell
topic: heat-exchangers
bloom: 2
difficulty: easy
source: IES 1994

parts:
  - type: msq
    ask: >-
      Segmental baffles are fitted in a shell-and-tube exchanger, and the flows are kept the same.
      Which of these follow?
    marks: 2
    right:
      - The tubes are supported against sagging
      - The shell-side film coefficient rises
      - The shell-side pressure drop rises
      - The shell fluid is made to cross the tubes
    wrong:
      - The tube-side film coefficient rises
      - The shell-side pressure drop falls
      - The number of tube passes increases
      - The flow becomes pure counterflow
      - The two fluids mix with each other

solution: |
  Baffles hold the tubes and steer the shell fluid to and fro across the bundle. The faster cross
  flow raises the shell-side coefficient, and the pressure drop with it. Nothing changes inside
  the tubes, the fluids stay apart, and the flow is not pure counterflow.
