id: curved-profile-causes
title: Reading the temperature profile in a plate
topic: critical-insulation
bloom: 4
difficulty: hard
source: IES 1998

parts:
  - type: statements
    ask: >-
      At one instant the temperature across a large plate of one material follows a smooth arch,
      hotter in the middle than at either face. Which of these could be the case?
    right:
      - It is steady, with uniform heat generation.
      - It is cooling down, with no heat generation.
      - It is warming up, with heat generation.
    wrong:
      - It is steady, with no generation and $k$ rising with $T$.
      - It is steady, with no generation and $k$ falling with $T$.
      - It is steady, with a uniform heat sink.
      - It is warming up throughout, with no heat generation.
    marks: 2

solution: |
  An arch sends heat out through both faces. That heat must come from generation, which may even
  be strong enough to warm the plate, or from stored energy as the plate cools. Without either, the
  flux is the same at every plane: a varying conductivity bends the profile, but cannot give it a
  peak. A steady sink gives a dip.
