id: critical-and-economic-insulation
title: Critical and economic thickness of insulation
topic: critical-insulation
bloom: 2
difficulty: medium
source: IES 1996

parts:
  - type: statements
    ask: Which of these statements about insulating hot bodies are correct?
    right:
      - A fine tube's loss peaks when the outer radius of its lagging equals $k/h$.
      - The economic thickness gives the least combined cost of lagging and lost heat.
      - For the same $k$ and $h$, a sphere has twice the critical radius of a cylinder.
      - Any layer of insulation on a large flat wall lowers its loss.
    wrong:
      - The critical radius grows in proportion to the length of the pipe.
      - The critical radius is set by the conductivity of the pipe's metal.
      - Lagging that ends at the critical radius loses as much heat as the bare pipe.
      - Lagging of every thickness cuts the loss from a tube, however fine the tube.

solution: |
  The loss peaks, above the bare value, at $r_c = k/h$ for a cylinder and $2k/h$ for a sphere, where
  $k$ is that of the lagging; length and metal do not enter. A tube smaller than $r_c$ can thus lose
  more when lagged, but a flat wall cannot. The economic thickness is a matter of total cost, not of
  least loss.
