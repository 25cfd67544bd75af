id: three-layer-wall-heat-rate
title: Heat through the three layers of a furnace door
topic: steady-conduction
bloom: 3
difficulty: easy
source: [IES 2007]

params:
  L1: {from: 0.15, to: 0.3, step: 0.05, unit: m}
  L2: {from: 0.1, to: 0.2, step: 0.05, unit: m}
  L3: {from: 0.04, to: 0.1, step: 0.02, unit: m}
  k1: {from: 0.9, to: 1.5, step: 0.2, unit: W/(m*K)}
  k2: {from: 0.25, to: 0.4, step: 0.05, unit: W/(m*K)}
  k3: {from: 0.08, to: 0.12, step: 0.02, unit: W/(m*K)}
  A: {from: 1.5, to: 4, step: 0.5, unit: m^2}
  T1: {from: 1100, to: 1400, step: 50, unit: K}
  T2: {from: 330, to: 370, step: 10, unit: K}

steps:
  R: {expr: (L1 / k1 + L2 / k2 + L3 / k3) / A, unit: K/W}
  Q: (T1 - T2) / R

mistakes:
  mean-conductivity:
    steps: {R: 3 * (L1 + L2 + L3) / ((k1 + k2 + k3) * A)}
    says: Layers in series add their resistances. Their conductivities cannot be averaged.
  area-left-out:
    steps: {R: (L1 / k1 + L2 / k2 + L3 / k3) / metre**2}
    says: That is the heat through one square metre.

text: |
  A furnace door of area <<A>> is built of these layers, in perfect contact. Its hot face is at <<T1>>
  and its cold face at <<T2>>.

  | Layer | Thickness | Conductivity |
  |---|---|---|
  | Firebrick | <<L1>> | <<k1>> |
  | Insulating brick | <<L2>> | <<k2>> |
  | Fibre board | <<L3>> | <<k3>> |

parts:
  - {type: numerical, ask: Find the steady heat loss through the door., answer: Q, unit: W, marks: 3}

solution: |
  The layers are in series: $R = (L_1/k_1 + L_2/k_2 + L_3/k_3)/A = <<R>>$. So
  $Q = \Delta T/R = <<Q>>$.

examples:
  - given: {L1: 0.3 m, L2: 0.2 m, L3: 0.1 m, k1: 0.6 W/(m*K), k2: 0.4 W/(m*K), k3: 0.1 W/(m*K), A: 1 m^2, T1: 1840 K, T2: 340 K}
    expect: {Q: 750 W}
