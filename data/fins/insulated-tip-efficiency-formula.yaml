id: insulated-tip-efficiency-formula
title: Efficiency of a fin with an insulated tip
topic: fins
bloom: 2
difficulty: easy
source: IES 2001

text: |
  A pin fin of length $L$ has the fin parameter $m = \sqrt{hP/(kA)}$. No heat leaves its tip.

parts:
  - type: formula
    ask: Write its efficiency in terms of $m$ and $L$.
    answer: tanh(m * L) / (m * L)
    symbols: [m, L]
    wrong: [m * L / tanh(m * L), tanh(m * L), 1 / cosh(m * L), m * L * tanh(m * L)]

solution: |
  The fin sheds $\sqrt{hPkA}\,\theta_b \tanh mL$. Wholly at the base temperature it would shed
  $hPL\,\theta_b$. The ratio is $\tanh(mL)/(mL)$.
