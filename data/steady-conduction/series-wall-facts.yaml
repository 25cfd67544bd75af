id: series-wall-facts
title: Layers in series in a flat wall
topic: steady-conduction
bloom: 2
difficulty: medium
source: Original

parts:
  - type: msq
    ask: >-
      Heat flows steadily through a flat wall of two unlike layers in perfect contact, with fixed outer
      face temperatures and no generation. Each conductivity is constant. Which of these are true?
    right:
      - Both layers carry the same heat flux
      - The layer of larger $L/k$ has the larger drop
      - Exchanging the layers leaves the flux unchanged
      - The profile is straight within each layer
      - Thickening either layer lowers the flux
    wrong:
      - The better conductor has the steeper gradient
      - The temperature jumps at the interface
      - The conductances of the two layers add up
      - The flux is greatest at the hotter face
      - The specific heats affect the heat flux
    marks: 2

solution: |
  Nothing is stored, so one flux crosses every plane and specific heat plays no part. The resistances $L/k$
  add, in either order, and share the drop in proportion; thickening a layer raises their sum. The gradient
  $q/k$ is constant in a layer and is smaller in the better conductor. Perfect contact means no jump.
