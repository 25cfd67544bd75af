id: forced-or-free-convection
title: Telling forced convection from free
topic: modes
bloom: 2
difficulty: easy
source: University examination

parts:
  - type: mcq
    ask: In which case is the heat carried away mainly by forced convection?
    right:
      - A fan blows air over a processor
      - Oil is pumped through a hot bearing
      - A strong wind chills a water tank
      - Air rushes past a moving bike's engine
    wrong:
      - A hot iron stands in a still room
      - Water rises off an unstirred kettle's base
      - A satellite's panel faces deep space
      - A steel rod warms along its length
      - Air drifts up behind a refrigerator
      - A hot pipe runs through a calm cellar

solution: |
  Convection is forced when something other than buoyancy moves the fluid past the surface: a fan, a
  pump, the wind or the motion of the body. At the iron, the kettle, the refrigerator and the cellar pipe
  the fluid moves only because it is warmed, which is free convection. The satellite radiates, and the
  rod conducts.
