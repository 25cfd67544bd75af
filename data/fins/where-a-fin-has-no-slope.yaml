id: where-a-fin-has-no-slope
title: Temperature gradient at an insulated tip or a plane of symmetry
topic: fins
bloom: 2
difficulty: easy
source: [IES 1999, IES 2008, IAS 2001]

params:
  case:
    rows:
      - {name: tip, setting: 'A fin of length $L$ has its base at $T_b$ and loses no heat through its tip.'}
      - {name: middle, setting: 'A uniform rod of length $L$ has both ends held at $T_b$.'}

parts:
  - type: mcq
    ask: >-
      <<case_setting>> It is cooled evenly along its sides by air at $T_a$, and its fin parameter is
      $m$. What is the size of the steady temperature gradient at its <<case>>?
    right: [$0$]
    wrong:
      - $(T_b - T_a)/L$
      - $2(T_b - T_a)/L$
      - $m(T_b - T_a)$
      - $m(T_b - T_a)\tanh mL$
      - $m(T_b - T_a)/\cosh mL$

solution: |
  No heat is conducted through an insulated tip, nor, by symmetry, across the middle of a rod with
  equally hot ends. By Fourier's law the gradient there is zero.
