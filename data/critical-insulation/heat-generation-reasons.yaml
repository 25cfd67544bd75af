id: heat-generation-reasons
title: Reasoning about bodies that generate heat
topic: critical-insulation
bloom: 4
difficulty: medium
source: Original

parts:
  - type: assertion-reason
    pairs:
      - assertion: In a uniformly generating plate cooled equally on both faces, the steady heat flux is greatest at the faces.
        reason: Each plane must pass all the heat generated between it and the mid-plane.
        key: explains
        says: The flux is $\dot q x$, which grows from zero at the mid-plane.
      - assertion: For a given generation rate and cooling, the steady surface temperature of a rod does not depend on its conductivity.
        reason: The steady temperature inside a uniformly generating rod is greatest on the axis.
        key: unrelated
        says: Both are true, but the surface temperature is set by an overall energy balance.
      - assertion: A uniformly generating plate with one face insulated and the other cooled is hottest at the insulated face.
        reason: The steady temperature in such a plate varies linearly with depth.
        key: reason-false
        says: The profile is a parabola, with its peak at the insulated face.
      - assertion: For a given generation rate, stronger cooling narrows the gap between the axis and surface temperatures of a rod of constant conductivity.
        reason: Stronger cooling brings the surface of the rod nearer to the temperature of the fluid.
        key: assertion-false
        says: The gap is $\dot q R^2/(4k)$. The whole profile moves down unchanged.

solution: |
  In a plate the flux at $x$ from the mid-plane, or from an insulated face, is $\dot q x$, and the
  profile is a parabola that peaks at $x = 0$. For a rod an energy balance gives
  $T_s - T_\infty = \dot q R/(2h)$, free of $k$, and the axis is $\dot q R^2/(4k)$ above the
  surface, whatever $h$ may be.
