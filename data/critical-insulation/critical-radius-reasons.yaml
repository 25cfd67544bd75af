id: critical-radius-reasons
title: Reasoning about the critical radius
topic: critical-insulation
bloom: 4
difficulty: medium
source: IES 1995

parts:
  - type: assertion-reason
    pairs:
      - assertion: With fixed film coefficients, lining the inside of a pipe with insulation lowers the heat flow, however thin the lining.
        reason: A lining adds conduction resistance and also shrinks the area of the inner film.
        key: explains
        says: Both resistances grow, so there is no critical radius for a lining.
      - assertion: A thin plastic cover can raise the heat loss from a fine hot wire.
        reason: Plastics have lower densities than copper.
        key: unrelated
        says: Both are true, but the loss rises because the cooled surface is larger.
      - assertion: A thin plastic cover can raise the heat loss from a fine hot wire.
        reason: The conduction resistance of a cover falls as the cover grows thicker.
        key: reason-false
        says: The conduction resistance grows. It is the film resistance that falls.
      - assertion: A large flat wall has a critical thickness of insulation at which its loss peaks.
        reason: The outer area of a flat wall stays the same as insulation is added.
        key: assertion-false
        says: With the area fixed, added insulation can only raise the resistance.
      - assertion: The critical radius is of little concern when lagging a large steam main.
        reason: For ordinary laggings in air, $k/h$ is much smaller than the radius of such a pipe.
        key: explains
        says: The bare pipe is already beyond the critical radius, so every layer helps.

solution: |
  A critical radius arises when added material raises the conduction resistance but lowers the
  film resistance by enlarging the surface, as on a fine wire; density plays no part. A lining
  raises both, and on a flat wall the film is unchanged, so neither has one. A steam main is far
  larger than $k/h$, which is about a centimetre.
