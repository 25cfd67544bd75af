id: insulated-tip-excess-formula
title: Excess temperature at an insulated fin tip
topic: fins
bloom: 2
difficulty: easy
source: IES 2002

text: |
  A uniform fin of length $L$ has the fin parameter $m = \sqrt{hP/(kA)}$ and an insulated tip. Its
  base is at $T_b$ and the fluid round it is at $T_f$.

parts:
  - type: formula
    ask: Write the steady amount by which the tip is hotter than the fluid.
    answer: (Tb - Tf) / cosh(m * L)
    symbols: [Tb, Tf, m, L]
    wrong:
      - (Tb - Tf) / sinh(m * L)
      - (Tb - Tf) * tanh(m * L)
      - (Tb - Tf) * exp(-m * L)
      - (Tb - Tf) * tanh(m * L) / (m * L)

solution: |
  The excess varies as $\cosh m(L - x)/\cosh mL$. At $x = L$ it is $(T_b - T_f)/\cosh mL$.
