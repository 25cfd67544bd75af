id: nucleate-boiling-statements
title: Facts of nucleate boiling
topic: boiling-condensation
bloom: 2
difficulty: medium
source: [IES 1995]

parts:
  - type: statements
    ask: Which of these statements about nucleate boiling of water in a pool are true?
    right:
      - The heated surface is above the saturation temperature.
      - Bubbles grow from gas or vapour trapped in tiny cavities.
      - Its coefficient is higher than that of film boiling.
      - More sites become active as the surface gets hotter.
    wrong:
      - It needs a hotter surface than film boiling does.
      - Its flux is directly proportional to the excess temperature.
      - Radiation carries most of its heat.
      - The pressure inside a small bubble is below that of the liquid round it.

solution: |
  Surface tension raises the pressure in a bubble, so the wall must be above saturation before trapped nuclei can
  grow. More of them do as it gets hotter, and $q \propto \Delta T^3$. The stirring gives a far higher coefficient
  than film boiling, at a far lower temperature, where radiation is negligible.
