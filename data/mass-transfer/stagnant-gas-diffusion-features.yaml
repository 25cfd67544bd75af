id: stagnant-gas-diffusion-features
title: Evaporation through a stagnant gas
topic: mass-transfer
bloom: 4
difficulty: hard
source: Original

parts:
  - type: msq
    ask: A liquid evaporates steadily up a narrow, isothermal tube, through air that does not dissolve in it. Which of these hold in the tube?
    right:
      - The net flux of air is zero.
      - The molar flux of vapour is the same at every height.
      - The mixture as a whole drifts towards the mouth.
      - The partial pressure of air is greatest at the mouth.
    wrong:
      - The vapour's mole fraction is exactly linear in height.
      - The flux is less than equimolar counter-diffusion would give.
      - The flux is proportional to the length of the gas column.
      - The total pressure falls steeply towards the mouth.
    marks: 2

solution: |
  The total pressure is uniform, so air is richest at the mouth and diffuses downwards. It cannot enter the liquid, so
  an upward drift cancels that diffusion. The drift also carries vapour, which raises the flux above the equimolar value
  and curves the profile. The flux is the same at all heights, and inversely proportional to the length.
