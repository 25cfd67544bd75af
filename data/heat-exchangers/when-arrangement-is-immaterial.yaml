id: when-arrangement-is-immaterial
title: When the flow arrangement makes no difference
topic: heat-exchangers
bloom: 2
difficulty: medium
source: IES 1997

parts:
  - type: msq
    ask: >-
      In which of these exchangers would changing from counterflow to parallel flow leave the duty
      practically unchanged? Each has an NTU of about 2, which stays the same.
    marks: 2
    right:
      - Saturated steam condenses and heats a stream of oil
      - A refrigerant boils at constant pressure and chills water
      - Oil is cooled by water with 500 times its capacity rate
      - Saturated ammonia condenses and warms a stream of air
    wrong:
      - Exhaust gas heats an equal mass flow of air
      - Hot water heats twice its own mass flow of cold water
      - Oil is cooled by water with the same capacity rate
      - Air is warmed by brine with 1.5 times its capacity rate
      - Hot milk warms an equal flow of cold milk

solution: |
  The arrangement stops mattering when at least one stream stays at nearly one temperature: it
  condenses, it boils, or its capacity rate is far the greater. When the capacity ratio is 0.5 or
  more and NTU is about 2, counterflow transfers at least a fifth more heat.
