id: bare-pipe-loss-factors
title: What governs the loss from a bare hot pipe
topic: radiation
bloom: 2
difficulty: easy
source: IES 1995

parts:
  - type: msq
    ask: >-
      A bare pipe crosses a large room with still air. Its outer surface is held at a known,
      steady temperature. Which of these also affect the rate at which that surface loses heat?
    marks: 2
    right:
      - The emissivity of the pipe's surface
      - The temperature of the air
      - The temperature of the room's walls
      - The outer diameter of the pipe
      - The length of the pipe
    wrong:
      - The specific heat of the pipe metal
      - The density of the pipe metal
      - The conductivity of the pipe metal
      - The bore of the pipe
      - The roughness of the inside of the pipe

solution: |
  The loss is $\pi D L\,[h(T_s - T_{air}) + \varepsilon \sigma (T_s^4 - T_{wall}^4)]$, by free
  convection and radiation together. Once the outer surface temperature is fixed, nothing inside
  that surface enters the calculation.
