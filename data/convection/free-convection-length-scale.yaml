id: free-convection-length-scale
title: The length in the Grashof number
topic: convection
bloom: 1
difficulty: easy
source: [IES 2007]

params:
  body:
    rows:
      - {name: a long horizontal pipe, right: Its outside diameter, w1: Its overall length, w2: Its wall thickness, w3: Its outer circumference}
      - {name: an upright rectangular plate, right: Its vertical height, w1: Its horizontal width, w2: Its thickness, w3: Its longest diagonal}
      - {name: the side of a wide upright tank, right: Its height, w1: Its diameter, w2: Its radius, w3: Its perimeter}

parts:
  - type: mcq
    ask: On which length do the usual free-convection correlations base the Grashof number of <<body>>?
    right: [<<body_right>>]
    wrong: [<<body_w1>>, <<body_w2>>, <<body_w3>>]

solution: |
  The length is the vertical extent of the body, over which the buoyant layer grows: the outside
  diameter of a horizontal pipe, and the height of an upright plate or wide tank.
