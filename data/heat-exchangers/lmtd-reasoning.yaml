id: lmtd-reasoning
title: Reasoning about the mean temperature difference
topic: heat-exchangers
bloom: 4
difficulty: medium
source: [IES 1998, IES 2002, IES 2003]

parts:
  - type: assertion-reason
    pairs:
      - assertion: >-
          A counterflow exchanger with equal capacity rates has no definite mean temperature
          difference.
        reason: >-
          In such an exchanger the difference between the streams is the same at every section.
        key: assertion-false
        says: The formula gives 0/0, but the mean of a constant difference is that difference.
      - assertion: >-
          For the same streams, duty and $U$, counterflow needs less area than parallel flow when
          neither stream changes phase.
        reason: For the same terminal temperatures, counterflow has the smaller LMTD.
        key: reason-false
        says: Counterflow has the larger LMTD.
      - assertion: >-
          For the same streams, duty and $U$, counterflow needs less area than parallel flow when
          neither stream changes phase.
        reason: For the same terminal temperatures, counterflow has the larger LMTD.
        key: explains
        says: The area is $Q/(U \Delta T_m)$, so a larger mean difference means less area.
      - assertion: >-
          With the same terminal temperatures and no change of phase, the LMTD is larger in
          counterflow than in parallel flow.
        reason: An LMTD has the same numerical value in kelvin as in degrees Celsius.
        key: unrelated
        says: Both are true, but the choice of unit has no bearing on the comparison.
      - assertion: >-
          The LMTD of a condenser without subcooling or superheat is the same in parallel flow as
          in counterflow.
        reason: The condensing stream has one temperature throughout.
        key: explains
        says: Reversing a stream of uniform temperature leaves both end differences unchanged.

solution: |
  A constant difference is its own mean, even though the LMTD formula then reads 0/0. For given
  terminal temperatures counterflow has the larger LMTD, whatever the unit, and therefore the
  smaller area. If one stream stays at one temperature, the two arrangements have the same end
  differences and the same LMTD.
