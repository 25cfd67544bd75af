id: small-body-formula-conditions
title: When the small-body radiation formula holds
topic: radiation
bloom: 4
difficulty: medium
source: IES 2008

parts:
  - type: msq
    ask: >-
      A convex grey body 1 is enclosed by a grey or black surface 2. Which conditions, each taken
      alone, make the net exchange practically $\varepsilon_1 A_1 \sigma (T_1^4 - T_2^4)$?
    marks: 2
    right:
      - The enclosure is vastly larger than the body
      - The enclosure is black
      - The surface resistance of the enclosure is negligible
    wrong:
      - The body is at the centre of the enclosure
      - The body is black
      - The two emissivities are equal
      - The gap between the surfaces is very narrow
      - The body is much hotter than the enclosure

solution: |
  In general $Q = A_1 \sigma (T_1^4 - T_2^4)/[1/\varepsilon_1 + (A_1/A_2)(1/\varepsilon_2 - 1)]$.
  The simple form needs the second term, which is the enclosure's surface resistance, to vanish:
  either $A_1/A_2 \to 0$ or $\varepsilon_2 = 1$. Position, temperatures and $\varepsilon_1$ do not
  remove it, and a narrow gap makes it largest.
