id: solid-and-hollow-sphere-cooling
title: A solid and a hollow sphere cooling side by side
topic: transient-conduction
bloom: 4
difficulty: medium
source: [IES 1992]

text: |
  Two copper spheres have the same outer diameter and finish, but one is solid and the other hollow and
  evacuated. They start at the same high temperature and cool in the same room.

parts:
  - type: mcq
    ask: Which statement is correct?
    right:
      - The hollow one falls in temperature faster at first
      - Both lose heat at the same rate at first
      - The solid one gives up more heat in the end
      - The solid one is the warmer a minute later
    wrong:
      - The solid one falls in temperature faster at first
      - Both fall in temperature equally fast at first
      - The hollow one loses more watts at first
      - The solid one loses more watts at first
      - Both give up the same heat in the end
      - The hollow one is the warmer a minute later

solution: |
  Equal surfaces at equal temperatures lose heat at the same rate, so at first the two lose the same
  watts. The hollow sphere has less mass, so $dT/dt = -Q/(mc)$ is larger in size and it stays the cooler
  of the two. The solid sphere holds more energy, and gives up more in the end.
