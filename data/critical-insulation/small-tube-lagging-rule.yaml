id: small-tube-lagging-rule
title: Lagging a small tube to good effect
topic: critical-insulation
bloom: 3
difficulty: medium
source: IAS 2007

params:
  case:
    rows:
      - {name: a narrow suction line of a freezer, flow: heat gain}
      - {name: a narrow chilled-brine tube, flow: heat gain}
      - {name: a narrow steam tracer tube, flow: heat loss}

parts:
  - type: mcq
    ask: >-
      The radius of <<case>> is below the critical radius of the lagging to be used. Which choice
      can bring the <<case_flow>> well below that of the bare tube?
    right:
      - Lagging to far beyond the critical radius
      - Changing to a lagging with $k/h$ far below the tube's radius
    wrong:
      - Lagging to exactly the critical radius
      - Lagging to just short of the critical radius
      - Lagging to halfway between the tube and the critical radius
      - Changing to a lagging with $k/h$ far above the tube's radius
      - Lagging to slightly beyond the critical radius

solution: |
  Whichever way the heat flows, it peaks at $r_c = k/h$, and is above the bare value up to that
  radius and for some way past it. Either go far beyond $r_c$, or choose a lagging whose $k/h$ is
  below the radius of the tube, so that every layer helps.
