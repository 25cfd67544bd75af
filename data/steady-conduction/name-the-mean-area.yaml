id: name-the-mean-area
title: Naming the mean area of a curved wall
topic: steady-conduction
bloom: 1
difficulty: easy
source: [IES 1999, IAS 2007]

params:
  wall:
    rows:
      - {name: a thick pipe wall, word: logarithmic, formula: '$(A_2 - A_1)/\ln(A_2/A_1)$', accepted: logarithmic|log|logarithmic mean|log mean|log-mean|natural logarithmic|logarithm, rejected: arithmetic|geometric|harmonic}
      - {name: a thick spherical shell, word: geometric, formula: '$\sqrt{A_1 A_2}$', accepted: geometric|geometrical|geometric mean|geometrical mean|GM, rejected: arithmetic|logarithmic|log|harmonic}

parts:
  - type: text
    ask: The flat-wall formula gives the exact heat flow through <<wall>> if its area is taken as the ______ mean of the inner and outer areas.
    accept: ['<<wall_accepted>>']
    reject: ['<<wall_rejected>>']

solution: |
  Equating $kA_m\,\Delta T/(r_2 - r_1)$ to the exact heat rate gives <<wall_formula>>, the <<wall_word>> mean.
