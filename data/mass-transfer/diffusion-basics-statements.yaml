id: diffusion-basics-statements
title: Basics of mass diffusion
topic: mass-transfer
bloom: 1
difficulty: easy
source: [IES 2010]

parts:
  - type: statements
    ask: Which of these statements about ordinary mass diffusion are true?
    right:
      - It is driven by a gradient in the concentration of a species.
      - It takes place in mixtures of two or more species.
      - Its rate law has the same form as that of heat conduction.
      - In a binary mixture of ideal gases, $D_{AB}$ equals $D_{BA}$.
    wrong:
      - It cannot take place in a solid.
      - Its coefficient is measured in metres per second.
      - It is usually faster in liquids than in gases.
      - It stops unless the mixture is stirred.

solution: |
  Diffusion is the movement of one species of a mixture down its concentration gradient, by a law like Fourier's. It needs
  no stirring, and occurs in gases, more slowly in liquids and more slowly still in solids. Its coefficient is in m²/s, and
  is the same for both members of an ideal gas pair.
