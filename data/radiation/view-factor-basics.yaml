id: view-factor-basics
title: What a view factor can be
topic: radiation
bloom: 2
difficulty: easy
source: [IES 2003, IES 2006]

parts:
  - type: mcq
    ask: Which statement about view factors between diffuse surfaces is correct?
    right:
      - Between infinite parallel planes it is 1 for any gap
      - From a convex surface to itself it is 0
      - It is the share of what leaves one surface that strikes the other directly
      - From a convex body to a shell that encloses it, it is 1
    wrong:
      - Between infinite parallel planes it falls as the gap grows
      - From a concave surface to itself it is 0
      - It is the share of what leaves one surface that is absorbed by the other one
      - From a shell to a convex body that it encloses, it is 1
      - It rises with the emissivity of the emitting surface
      - From a large surface to a small one it can exceed 1

solution: |
  $F_{12}$ is the fraction of the radiation leaving surface 1 that arrives directly at surface 2.
  It depends on geometry alone and lies between 0 and 1. Nothing escapes between infinite planes
  or from an enclosed convex body. A convex surface cannot see itself, but a concave one, such as
  an enclosing shell, does.
