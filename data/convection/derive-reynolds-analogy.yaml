id: derive-reynolds-analogy
title: Deriving and limiting the Reynolds analogy
topic: convection
bloom: 4
difficulty: hard
source: [IES 2001]

parts:
  - type: descriptive
    ask: >-
      For laminar flow along an isothermal flat plate with $Pr = 1$, show that $St = C_f/2$. How is the result
      extended to other fluids, and why does it fail for the total drag of a blunt body?
    marks: 6
    scheme:
      - {marks: 2, for: 'The scaled momentum and energy equations, and their boundary conditions, are the same'}
      - {marks: 2, for: 'Equating the wall gradients to reach $St = C_f/2$'}
      - {marks: 1, for: 'Colburn''s form, $St\,Pr^{2/3} = C_f/2$'}
      - {marks: 1, for: Pressure drag has no counterpart in heat transfer}

solution: |
  With $\nu = \alpha$ and no pressure gradient, $u/V$ and $(T - T_s)/(T_\infty - T_s)$ obey the same equation and
  both run from 0 to 1. Their wall gradients are equal, so $\tau/(\mu V) = h/k$. Putting $k = \mu c_p$ gives
  $h/(\rho V c_p) = \tau/(\rho V^2) = C_f/2$. For $0.6 < Pr < 60$, use $St\,Pr^{2/3} = C_f/2$. A blunt body's
  drag is mostly due to pressure, which has no term to match it in the energy equation.
