id: convecting-tip-fin-derivation
title: Deriving the profile and heat rate of a short fin
topic: fins
bloom: 3
difficulty: hard
source: University examination

parts:
  - type: descriptive
    ask: >-
      A fin has length $L$, uniform section $A$, perimeter $P$ and conductivity $k$. Its sides and its
      tip lose heat with the same coefficient $h$. Starting from an energy balance, obtain its steady
      temperature profile and the heat that it sheds.
    marks: 8
    scheme:
      - {marks: 2, for: The balance on a slice and the fin equation}
      - {marks: 2, for: The conditions at the base and the tip}
      - {marks: 2, for: The temperature profile}
      - {marks: 2, for: The heat rate from the slope at the base}

solution: |
  With $\theta = T - T_\infty$, a slice gives $kA\,d^2\theta/dx^2 = hP\theta$, so
  $\theta = C_1 \cosh m(L - x) + C_2 \sinh m(L - x)$ with $m^2 = hP/(kA)$. At the tip
  $-k\,d\theta/dx = h\theta$, which makes $C_2 = bC_1$ with $b = h/(mk)$. At the base
  $\theta = \theta_b$, so
  $$\frac{\theta}{\theta_b} = \frac{\cosh m(L - x) + b\sinh m(L - x)}{\cosh mL + b\sinh mL}$$
  Fourier's law at $x = 0$ then gives
  $$Q = \sqrt{hPkA}\,\theta_b\,\frac{\tanh mL + b}{1 + b\tanh mL}$$
