id: name-the-mode
title: Naming a mode of heat transfer
topic: modes
bloom: 1
difficulty: easy
source: University examination

params:
  mode:
    rows:
      - {name: passed on by collisions between the molecules of a gas at rest, accepted: conduction|thermal conduction|heat conduction|by conduction|conduction heat transfer|conductive|diffusion|thermal diffusion|heat diffusion, rejected: convection|radiation, word: conduction}
      - {name: passed along a metal bar by its free electrons, accepted: conduction|thermal conduction|heat conduction|by conduction|conduction heat transfer|conductive|electronic conduction, rejected: convection|radiation, word: conduction}
      - {name: carried away from a surface by the bulk motion of a fluid, accepted: convection|thermal convection|heat convection|by convection|convection heat transfer|convective heat transfer|convective|advection, rejected: conduction|radiation, word: convection}
      - {name: carried across a vacuum by electromagnetic waves, accepted: radiation|thermal radiation|heat radiation|by radiation|radiation heat transfer|radiative heat transfer|radiative|electromagnetic radiation, rejected: conduction|convection, word: radiation}

parts:
  - type: text
    ask: When energy is <<mode>>, the mode of heat transfer is ______.
    accept: ['<<mode_accepted>>']
    reject: ['<<mode_rejected>>']

solution: |
  This is <<mode_word>>. Conduction hands energy on between particles with no bulk motion, convection
  carries it with a moving fluid, and radiation needs no medium at all.
