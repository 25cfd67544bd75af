id: effectiveness-reasoning
title: Reasoning about effectiveness and NTU
topic: heat-exchangers
bloom: 4
difficulty: hard
source: University examination

parts:
  - type: assertion-reason
    pairs:
      - assertion: >-
          Lengthening a counterflow exchanger raises its effectiveness, for the same streams and
          $U$.
        reason: Its NTU is proportional to its area, and effectiveness rises with NTU.
        key: explains
        says: More length gives more area, more transfer units and so a higher effectiveness.
      - assertion: >-
          Doubling the area of an exchanger doubles its duty, for the same streams, inlet
          temperatures and $U$.
        reason: Doubling the area doubles its NTU, for the same streams and $U$.
        key: assertion-false
        says: Effectiveness rises less than in proportion to NTU.
      - assertion: >-
          The greatest possible duty is $C_{min}$ times the difference between the inlet
          temperatures.
        reason: The stream with the smaller capacity rate has the smaller change in temperature.
        key: reason-false
        says: The stream with the smaller capacity rate changes more.
      - assertion: In parallel flow the cold outlet cannot be hotter than the hot outlet.
        reason: The number of transfer units has no dimensions.
        key: unrelated
        says: >-
          Both are true, but the limit arises because heat flows only from hot to cold at each
          section.
      - assertion: Fouling lowers the effectiveness of an exchanger at given flows.
        reason: A deposit adds thermal resistance, and so lowers the NTU.
        key: explains
        says: A lower $U$ means fewer transfer units and a lower effectiveness.

solution: |
  $NTU = UA/C_{min}$ is a pure number that grows with area and falls with fouling. Effectiveness
  rises with it, but ever more slowly. The $C_{min}$ stream changes most, and so sets the greatest
  duty. In parallel flow both outlets lie at the same end, where the cold stream cannot overtake
  the hot.
