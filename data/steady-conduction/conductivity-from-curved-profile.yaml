id: conductivity-from-curved-profile
title: What the shape of a profile says about conductivity
topic: steady-conduction
bloom: 4
difficulty: medium
source: [IES 1997]

params:
  curve:
    rows:
      - {name: P, shape: is flattest at the hot face, right: It rises as the temperature rises, a: It falls as the temperature rises, b: It is the same at each temperature}
      - {name: Q, shape: has one slope throughout, right: It is the same at each temperature, a: It falls as the temperature rises, b: It rises as the temperature rises}
      - {name: R, shape: is steepest at the hot face, right: It falls as the temperature rises, a: It rises as the temperature rises, b: It is the same at each temperature}

text: |
  The figure plots steady temperature (upwards) against position for three flat walls that have the same
  face temperatures. Each is of one material and generates no heat.

figure: ../figures/curved-wall-profiles.svg

parts:
  - type: mcq
    ask: What does profile <<curve>> show about the conductivity of its wall over this range?
    right: ['<<curve_right>>']
    wrong:
      - <<curve_a>>
      - <<curve_b>>
      - It peaks at the mean temperature
      - It dips at the mean temperature
    marks: 2

solution: |
  The flux $k\,|dT/dx|$ is the same at every plane, so $k$ is high where the profile is flat and low where
  it is steep. Profile <<curve>> <<curve_shape>>. So for its conductivity:
  <<curve_right>>.
