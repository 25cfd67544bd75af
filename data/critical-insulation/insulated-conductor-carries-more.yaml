id: insulated-conductor-carries-more
title: What a thin cover does for a fine conductor
topic: critical-insulation
bloom: 2
difficulty: medium
source: [IES 1995, IES 2000]

parts:
  - type: mcq
    ask: >-
      A fine bare wire is given a plastic cover whose outer radius is below the critical radius.
      The air and the surface coefficient are unchanged. Which result follows?
    right:
      - It runs cooler at the same current
      - It can carry more current at the same temperature
      - It sheds more heat at the same temperature
    wrong:
      - It runs hotter at the same current
      - It must carry less current at the same temperature
      - It sheds less heat at the same temperature
      - It keeps its temperature at the same current
      - It sheds the same heat at the same temperature

solution: |
  Below the critical radius the cover lowers the total resistance from wire to air. At the same
  temperature the wire sheds more heat and so may carry more current. At the same current it
  runs cooler.
