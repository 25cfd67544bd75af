id: tube-entrance-profiles
title: Velocity and temperature in the entrance of a tube
topic: convection
bloom: 4
difficulty: medium
source: University examination

params:
  wall:
    rows:
      - {name: colder, moves: falls}
      - {name: hotter, moves: rises}
  Re: {choose: [900, 1200, 1500]}

text: |
  A liquid enters a long round tube with uniform velocity and temperature, at a Reynolds number of <<Re>>.
  The wall is kept at one temperature, <<wall>> than the liquid.

parts:
  - type: descriptive
    ask: Sketch the velocity and temperature profiles at three stations, from the inlet to the developed region.
    marks: 4
    scheme:
      - {marks: 2, for: 'Velocity: uniform, then a flat core between growing layers, then a parabola'}
      - {marks: 2, for: 'Temperature: uniform, then a core at the inlet value, then a rounded profile that ends at the wall value'}
  - type: descriptive
    ask: Explain how the velocity and the temperature on the axis change along the tube.
    marks: 4
    scheme:
      - {marks: 2, for: 'The core speeds up, by continuity, to twice the mean velocity'}
      - {marks: 2, for: 'The axis keeps its inlet temperature until the thermal layers meet, then tends to that of the wall'}

solution: |
  The flow is laminar. Friction slows a growing layer at the wall, so the core must speed up. The layers meet
  after about $0.05\,Re$ diameters; the profile is then a parabola, with twice the mean velocity on the axis.

  A thermal layer grows likewise, over about $0.05\,Re\,Pr$ diameters. The axis stays at the inlet temperature
  until that layer reaches it, then <<wall_moves>> towards the wall temperature. The profile goes on shrinking,
  but its scaled shape stops changing.
