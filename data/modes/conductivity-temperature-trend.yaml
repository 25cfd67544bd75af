id: conductivity-temperature-trend
title: How conductivity changes on heating
topic: modes
bloom: 2
difficulty: medium
source: University examination

parts:
  - type: mcq
    ask: Which of these correctly describes the effect of heating on thermal conductivity?
    right:
      - That of air rises between 300 K and 600 K
      - That of pure iron falls between 300 K and 600 K
      - That of glass wool rises between 300 K and 500 K
      - That of helium rises between 300 K and 600 K
    wrong:
      - That of nitrogen falls between 300 K and 600 K
      - That of pure copper rises between 300 K and 600 K
      - That of slag wool falls between 300 K and 500 K
      - That of argon falls between 300 K and 600 K
      - That of water falls between 280 K and 350 K
      - That of pure nickel rises between 300 K and 500 K

solution: |
  No one trend holds for all materials. Gases conduct better when hot, as their molecules move faster,
  and so do fibrous insulators, which are mostly gas. In pure iron, copper and nickel, stronger lattice
  vibration scatters the electrons and the conductivity falls. That of liquid water rises up to about 400 K.
