id: lowering-resistance-statements
title: Ways to lower a thermal resistance
topic: radiation
bloom: 2
difficulty: medium
source: [IES 1994, IES 1996]

parts:
  - type: statements
    ask: >-
      Each statement names a change that is claimed to lower a thermal resistance. Decide which
      claims hold.
    marks: 2
    right:
      - Making a plane wall thinner lowers its resistance to conduction.
      - Stirring a liquid lowers the resistance of its film.
      - Heating both of two facing surfaces by the same amount lowers their radiative resistance, in K/W.
      - Removing scale from a heated surface lowers the resistance to the liquid.
    wrong:
      - Polishing a dull metal surface lowers its resistance to radiation.
      - Hanging a black sheet between two plates lowers the resistance between them.
      - Using a material of lower conductivity lowers a wall's resistance.
      - Easing the pressure on a bolted joint lowers its contact resistance.

solution: |
  Conduction resistance is $L/kA$, and scale or a looser joint adds to it. Stirring raises $h$ and
  so lowers $1/hA$. The radiative coefficient $\varepsilon \sigma (T_1 + T_2)(T_1^2 + T_2^2)$
  rises with temperature and with emissivity, so polishing raises the resistance. Any shield, even
  a black one, adds resistance.
