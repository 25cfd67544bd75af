id: buoyant-flow-patterns
title: Air movement near hot and cold surfaces
topic: convection
bloom: 2
difficulty: easy
source: [IES 1995]

parts:
  - type: match
    ask: Each surface is in otherwise still air. Match it with the motion that it sets up.
    headings: [Surface, Motion]
    pairs:
      - [Hot upright wall, A layer climbs along it and thickens upwards]
      - [Cold upright wall, A layer slides along it and thickens downwards]
      - [Top of a hot horizontal plate, Plumes break away and rise from all over it]
      - [Underside of a cold horizontal plate, Plumes break away and sink from all over it]
      - [Underside of a hot horizontal plate, Air creeps sideways and escapes upwards at the edges]
      - [Top of a cold horizontal plate, Air creeps sideways and spills downwards at the edges]

solution: |
  Warmed air rises and chilled air sinks, so it runs up a hot wall and down a cold one. Where a horizontal
  plate is not in its way (hot facing up, cold facing down) it leaves in plumes. Where the plate blocks it,
  it must creep to the edges first.
