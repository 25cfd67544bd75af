id: sunlit-signboard-coefficient
title: Convection coefficient on a sunlit signboard
topic: convection
bloom: 3
difficulty: easy
source: [IES 1993]

params:
  q: {from: 350, to: 750, step: 25, unit: W/m^2}
  T_s: {from: 38, to: 52, step: 1, unit: degC}
  T_inf: {from: 22, to: 32, step: 2, unit: degC}

steps:
  h: q / (2 * (T_s - T_inf))

mistakes:
  one-face:
    steps: {h: q / (T_s - T_inf)}
    says: Sunlight enters through one face, but heat leaves through both.
  two-on-the-wrong-side:
    steps: {h: 2 * q / (T_s - T_inf)}
    says: The factor of two belongs to the cooled area, not to the sunlit area.

text: |
  A thin metal signboard absorbs <<q>> of sunlight on its front. A breeze at <<T_inf>> cools its
  front and back equally, and it settles at <<T_s>>. Ignore the radiation that it emits.

parts:
  - {type: numerical, ask: Find the convection coefficient., answer: h, unit: W/(m^2*K), marks: 2}

solution: |
  Each square metre of board has two square metres of cooled surface, so $q = 2h(T_s - T_\infty)$
  and $h = <<h>>$.

examples:
  - given: {q: 500 W/m^2, T_s: 30 degC, T_inf: 25 degC}
    expect: {h: 50 W/(m^2*K)}
