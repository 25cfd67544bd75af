id: touching-solids-interface-temperature
title: Temperature where two thick solids touch
topic: transient-conduction
bloom: 3
difficulty: medium
source: Original

params:
  hot: {table: metals, choose: [stainless steel, titanium, lead]}
  cold: {table: building_materials, choose: [granite, concrete, sandstone, limestone]}
  T1: {from: 120, to: 220, step: 10, unit: degC}
  T2: {from: 15, to: 35, step: 5, unit: degC}

steps:
  share: 1 / (1 + sqrt(cold_k * cold_rho * cold_cp / (hot_k * hot_rho * hot_cp)))
  T: T2 + share * (T1 - T2)

mistakes:
  plain-mean:
    steps: {share: 0.5}
    says: The two temperatures are weighted by $\sqrt{k\rho c}$.
  conductivity-weights:
    steps: {share: hot_k / (hot_k + cold_k)}
    says: The weights are $\sqrt{k\rho c}$, not the conductivities.
  weights-swapped:
    steps: {T: T1 - share * (T1 - T2)}
    says: The interface lies nearer to the temperature of the solid with the larger $k\rho c$.

text: |
  A thick block of <<hot>> at <<T1>> is set down, in perfect contact, on a thick slab of <<cold>> at
  <<T2>>. Both may be treated as semi-infinite.

  | | Conductivity | Density | Specific heat |
  |---|---|---|---|
  | Block | <<hot_k>> | <<hot_rho>> | <<hot_cp>> |
  | Slab | <<cold_k>> | <<cold_rho>> | <<cold_cp>> |

parts:
  - type: numerical
    ask: Find the temperature of the interface.
    answer: T
    unit: degC
    tolerance: 1 delta_degC
    bounds: [T2, T1]
    marks: 3

solution: |
  The flux at the face of each solid is $\sqrt{k\rho c}\,\Delta T/\sqrt{\pi t}$, and the two are equal.
  So the interface is at the mean of the two temperatures, weighted by $\sqrt{k\rho c}$. The block's
  share of the weight is <<share>>, which gives <<T>>.

examples:
  - given: {hot_k: 16 W/(m*K), hot_rho: 8000 kg/m^3, hot_cp: 500 J/(kg*K), cold_k: 2 W/(m*K), cold_rho: 2500 kg/m^3, cold_cp: 800 J/(kg*K), T1: 120 degC, T2: 20 degC}
    expect: {T: 100 degC}
