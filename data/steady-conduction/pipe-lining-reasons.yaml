id: pipe-lining-reasons
title: Reasoning about where to put insulation
topic: steady-conduction
bloom: 4
difficulty: hard
source: [IES 2000, GATE 1994]

parts:
  - type: assertion-reason
    pairs:
      - assertion: A refractory layer of given thickness has more conduction resistance inside a round steel flue than outside it.
        reason: Placed inside, the layer offers a smaller mean area to the flow of heat.
        key: explains
        says: The resistance is the thickness over conductivity times mean area.
      - assertion: Of two equally thick pipe laggings, the better conductor should go next to the pipe for the least loss.
        reason: A layer of given thickness and material has more resistance at a smaller radius.
        key: assertion-false
        says: The poorer conductor belongs inside, where it counts for most.
      - assertion: Exchanging two equally thick laggings of unlike conductivity changes the loss from a pipe.
        reason: In the steady state more heat crosses the inner layer than the outer one.
        key: reason-false
        says: The same heat crosses both. It is their mean areas that differ.
      - assertion: The steady heat flux in the lagging of a hot pipe falls with distance from the axis.
        reason: Mineral wool lagging is less dense than the steel of the pipe.
        key: unrelated
        says: The flux falls because the same heat spreads over a larger area.
    marks: 2

solution: |
  The same heat crosses every radius, so the flux falls as the area grows, whatever the density. A layer
  has $R = \ln(1 + t/r)/(2\pi k L)$, which is larger at a smaller radius. So a lining resists more inside
  than outside, the order of two laggings matters, and the poorer conductor should go inside.
