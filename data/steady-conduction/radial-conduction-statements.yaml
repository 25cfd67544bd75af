id: radial-conduction-statements
title: Conduction through pipe walls and shells
topic: steady-conduction
bloom: 2
difficulty: medium
source: [IES 1999, IES 2004]

parts:
  - type: statements
    ask: Heat flows steadily outwards, with constant conductivity and no generation. Which statements are correct?
    right:
      - In a pipe wall the temperature gradient is steepest at the bore.
      - A spherical shell keeps a finite resistance however thick it is made.
      - The mean area of a spherical shell is the geometric mean of its two surface areas.
      - Doubling the length of a pipe halves the resistance of its wall.
    wrong:
      - Doubling both radii of a pipe doubles the resistance of its wall.
      - In a spherical shell the heat flux is the same at every radius.
      - The logarithmic mean area of a pipe wall exceeds its arithmetic mean area.
      - Halfway through a thick pipe wall the temperature is the mean of the face values.
    marks: 2

solution: |
  The heat rate is constant while the area grows, so flux and gradient fall outwards, and more than half the
  drop occurs in the inner half. A pipe wall has $R = \ln(r_2/r_1)/(2\pi k L)$, which depends on the ratio of
  the radii and inversely on the length; its log mean area is below the arithmetic mean. A shell has
  $R = (1/r_1 - 1/r_2)/(4\pi k)$, which tends to $1/(4\pi k r_1)$, and its mean area is $\sqrt{A_1 A_2}$.
