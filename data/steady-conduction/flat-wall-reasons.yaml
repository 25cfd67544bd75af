id: flat-wall-reasons
title: Reasoning about steady conduction in flat walls
topic: steady-conduction
bloom: 2
difficulty: medium
source: Original

text: |
  Take the conduction as steady and one-dimensional, with no generation.

parts:
  - type: assertion-reason
    pairs:
      - assertion: In a layered flat wall the temperature falls most steeply in the poorest conductor.
        reason: The product of conductivity and temperature gradient is the same in every layer.
        key: explains
        says: That product is the flux, which is common to layers in series.
      - assertion: The profile in a flat wall is curved if its conductivity rises with temperature.
        reason: The heat flux in such a wall is greater at the hot face than at the cold face.
        key: reason-false
        says: The flux is uniform, so the slope must change as the conductivity does.
      - assertion: With its face temperatures fixed, a wall of higher constant conductivity has a hotter mid-plane.
        reason: With its face temperatures fixed, a wall of higher constant conductivity passes more heat.
        key: assertion-false
        says: The profile is the same straight line whatever the conductivity.
      - assertion: Steel bolts that pass right through an insulating panel raise the heat flow through it.
        reason: Steel is much denser than insulating foam.
        key: unrelated
        says: The bolts are a parallel path of high conductivity. Density plays no part in a steady state.
      - assertion: Changing a thin boiler plate from steel to copper hardly raises the heat taken from the flue gas.
        reason: The gas film holds nearly all the resistance between the gas and the water.
        key: explains
        says: Cutting a small resistance in series changes the total very little.

solution: |
  One flux, $k\,|dT/dx|$, crosses every plane. So the slope is steepest where $k$ is least, and the profile
  curves if $k$ varies. For any constant $k$ it is the straight line between the face temperatures. In series
  the largest resistance governs, as a gas film does; in parallel the best conductor does, as a bolt does.
  Density does not enter a steady state.
