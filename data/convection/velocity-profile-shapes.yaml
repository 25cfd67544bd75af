id: velocity-profile-shapes
title: Recognising flows from their velocity profiles
topic: convection
bloom: 2
difficulty: medium
source: [IES 1998]

text: |
  Each sketch plots the velocity along a wall, measured from the dashed line, against distance from
  the wall. Thick lines are walls and grey marks a layer of liquid. The sketches are not turned to show
  which way is up.

figure: ../figures/velocity-profiles.svg

parts:
  - type: match
    ask: Match each sketch with its flow.
    headings: [Sketch, Flow]
    pairs:
      - [Profile P, Attached forced flow along a single plate]
      - [Profile Q, Free convection beside a hot wall]
      - [Profile R, Developed laminar flow in a tube]
      - [Profile S, Developed turbulent flow in a tube]
      - [Profile T, Condensate draining down a wall]
      - [Profile U, Flow just beyond a point of separation]

solution: |
  P rises to a free-stream speed, as in forced flow. Q peaks near the wall and returns to zero in the
  quiet fluid, as in free convection. R is the parabola of laminar tube flow. S is flat in the core and
  steep at the walls, as in turbulent flow. T is half a parabola that ends, free of shear, at the surface of a
  film. U runs backwards next to the wall, as it does after separation.
