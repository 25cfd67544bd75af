id: pitted-surface-statements
title: Effects of pitting a smooth surface
topic: convection
bloom: 2
difficulty: medium
source: [IES 1997]

parts:
  - type: statements
    ask: Many small pits are etched into a metal surface that was smooth. Which of these statements are true?
    right:
      - Its apparent emissivity rises.
      - Nucleate boiling on it starts at a lower excess temperature.
      - Its coefficient in a fast turbulent stream rises.
      - A laminar layer on it tends to turn turbulent sooner.
    wrong:
      - The thermal conductivity of the metal rises.
      - Its contact resistance against a flat plate falls.
      - Its apparent absorptivity for sunlight falls.
      - Its true surface area falls.

solution: |
  Pits add area and trap radiation, raising both emissivity and absorptivity. They hold vapour that seeds
  bubbles, and they disturb a boundary layer, which hastens transition and raises $h$. They do nothing for
  conduction: the metal is the same, and a joint has fewer points of contact.
