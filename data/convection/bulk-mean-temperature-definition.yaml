id: bulk-mean-temperature-definition
title: The bulk mean temperature in a tube
topic: convection
bloom: 2
difficulty: medium
source: [IES 2003, IES 1994]

parts:
  - type: mcq
    ask: >-
      A fluid of constant properties flows in a tube of radius $R$, with profiles $u(r)$ and $T(r)$ and a
      mean velocity $V$. Which expression is its bulk (mixing-cup) temperature?
    right:
      - $\frac{2}{V R^2} \int_0^R u\,T\,r\,dr$
      - $\int_0^R u\,T\,r\,dr \big/ \int_0^R u\,r\,dr$
    wrong:
      - $\frac{2}{R^2} \int_0^R T\,r\,dr$
      - $\frac{1}{V R} \int_0^R u\,T\,dr$
      - $\frac{1}{V R^2} \int_0^R u\,T\,r\,dr$
      - $\int_0^R u\,T\,dr \big/ \int_0^R u\,dr$
      - $\int_0^R u\,T\,r^2\,dr \big/ \int_0^R u\,r^2\,dr$

solution: |
  The bulk temperature weights each ring by the flow $u \cdot 2\pi r\,dr$ through it:
  $T_b = \int_0^R u T r\,dr \big/ \int_0^R u r\,dr$. The denominator equals $V R^2/2$.
