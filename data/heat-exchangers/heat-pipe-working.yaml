id: heat-pipe-working
title: How a heat pipe works
topic: heat-exchangers
bloom: 2
difficulty: easy
source: IES 1995

parts:
  - type: mcq
    ask: Which statement describes an ordinary heat pipe with a wick?
    right:
      - It carries heat chiefly as the latent heat of a vapour
      - Its liquid returns to the hot end by capillary action
      - It conducts far better than a copper rod of its size
      - Its vapour is at nearly one temperature from end to end
    wrong:
      - It carries heat chiefly by conduction along its metal wall
      - Its liquid returns to the hot end through a small pump
      - It conducts about as well as a steel rod of its size
      - Its vapour flows from the cold end to the hot end
      - It is filled completely with liquid under pressure
      - It serves as an insulator between a source and a sink

solution: |
  Liquid evaporates at the hot end; the vapour flows through the core at an almost uniform
  saturation temperature and condenses at the cold end; the wick draws the liquid back with no
  pump. Because latent heat is carried with so little temperature drop, the pipe conducts many
  times better than solid copper.
