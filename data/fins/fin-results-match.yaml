id: fin-results-match
title: Standard results for a uniform fin
topic: fins
bloom: 1
difficulty: medium
source: [IES 2001, IES 2002]

parts:
  - type: match
    ask: >-
      A uniform fin has length L, section A, perimeter P, conductivity k, surface coefficient h and
      fin parameter m. Match each quantity with its expression.
    headings: [Quantity, Expression]
    pairs:
      - ['Efficiency, with an insulated tip', tanh(mL)/(mL)]
      - ['Tip excess over base excess, with an insulated tip', 1/cosh(mL)]
      - ['Heat rate with an insulated tip, over that of an endless fin', tanh(mL)]
      - [Effectiveness of an endless fin, √(kP/(hA))]
      - [Heat rate of an endless fin per kelvin of base excess, √(hPkA)]
      - ['Excess at distance L along an endless fin, over base excess', exp(−mL)]
    marks: 2

solution: |
  An endless fin has $\theta/\theta_b = e^{-mx}$ and $Q = \sqrt{hPkA}\,\theta_b$, so its effectiveness
  is $\sqrt{kP/(hA)}$. An insulated tip multiplies $Q$ by $\tanh mL$, which gives an efficiency of
  $\tanh(mL)/(mL)$, and has an excess of $\theta_b/\cosh mL$.
