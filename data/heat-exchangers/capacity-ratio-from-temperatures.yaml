id: capacity-ratio-from-temperatures
title: Capacity ratio from terminal temperatures
topic: heat-exchangers
bloom: 3
difficulty: easy
source: IES 2010

params:
  T_hi: {from: 170, to: 220, step: 5, unit: degC}
  T_ho: {from: 135, to: 165, step: 1, unit: degC}
  T_ci: {from: 20, to: 40, step: 2, unit: degC}
  T_co: {from: 90, to: 130, step: 5, unit: degC}

steps:
  fall: T_hi - T_ho
  rise: T_co - T_ci
  Cr: fall / rise

require:
  - Cr < 0.85
  - Cr > 0.1

mistakes:
  inverted:
    steps: {Cr: rise / fall}
    says: That is $C_{max}/C_{min}$. The stream that changes more has the smaller capacity rate.
  effectiveness:
    steps: {Cr: rise / (T_hi - T_ci)}
    says: That is the effectiveness, not the capacity ratio.

text: |
  A thermal oil drops from <<T_hi>> to <<T_ho>> while it raises a stream of drying air from
  <<T_ci>> to <<T_co>>. No heat escapes to the room.

parts:
  - type: numerical
    ask: Find the capacity ratio $C_{min}/C_{max}$.
    answer: Cr
    marks: 2
    bounds: [0, 1]

solution: |
  Since $C_h \Delta T_h = C_c \Delta T_c$, the capacity rates are in the inverse ratio of the
  changes. The oil changes by <<fall>> and the air by <<rise>>, so the air is $C_{min}$ and the
  ratio is <<Cr>>.

examples:
  - given: {T_hi: 180 degC, T_ho: 160 degC, T_ci: 30 degC, T_co: 110 degC}
    expect: {Cr: 0.25}
