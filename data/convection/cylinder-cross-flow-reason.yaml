id: cylinder-cross-flow-reason
title: Reasoning about a cylinder in cross flow
topic: convection
bloom: 4
difficulty: medium
source: [IES 1995]

parts:
  - type: assertion-reason
    pairs:
      - assertion: On a hot tube in a cross wind, the local coefficient is high on the line that faces the wind.
        reason: The flow separates on that line, and its eddies scour the surface there.
        key: reason-false
        says: Separation comes further round. The front does well because its layer is thin.
      - assertion: On a hot tube in a cross wind, the local coefficient falls from the front towards the point of laminar separation.
        reason: The boundary layer thickens as it moves round from the front.
        key: explains
        says: A thicker layer has a gentler temperature gradient at the wall.
      - assertion: In the same wind, a thin wire has a higher coefficient than a thick pipe.
        reason: The Nusselt number of a cylinder grows less than in proportion to its Reynolds number.
        key: explains
        says: With $Nu \propto D^m$ and $m < 1$, $h = Nu\,k/D$ falls as $D$ grows.
      - assertion: On a hot tube in a strong cross wind, the local coefficient is the same all the way round.
        reason: The flow separates from the tube and leaves an eddying wake.
        key: assertion-false
        says: The coefficient dips near separation and recovers in the wake.
      - assertion: On a hot tube in a cross wind, the local coefficient is high on the line that faces the wind.
        reason: The viscosity of air rises with its temperature.
        key: unrelated
        says: Both are true, but the cause is the thin layer at the front.

solution: |
  The layer is thinnest at the front stagnation line, so $h$ is high there; this has nothing to do with
  eddies or with changes of viscosity. It falls as the layer thickens, is low near separation and
  recovers in the wake. Overall $Nu \propto Re^m$ with $m < 1$, so thinner cylinders have higher $h$.
