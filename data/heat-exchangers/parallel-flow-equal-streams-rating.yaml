id: parallel-flow-equal-streams-rating
title: Rating a parallel-flow exchanger with equal streams
topic: heat-exchangers
bloom: 3
difficulty: medium
source: GATE 2009

params:
  m: {from: 0.8, to: 2, step: 0.1, unit: kg/s}
  c: {value: 4.18, unit: kJ/(kg*K)}
  T_hi: {from: 75, to: 95, step: 1, unit: degC}
  T_ci: {from: 10, to: 25, step: 1, unit: degC}
  U: {from: 800, to: 1400, step: 100, unit: W/(m^2*K)}
  A: {from: 3, to: 7, step: 0.5, unit: m^2}

steps:
  C: {expr: m * c, unit: kW/K}
  NTU: U * A / C
  eff: effectiveness_parallel(NTU, 1)
  T_co: T_ci + eff * (T_hi - T_ci)
  eff_cf: effectiveness_counter(NTU, 1)
  T_cf: T_ci + eff_cf * (T_hi - T_ci)

require:
  - NTU > 0.7
  - NTU < 2

mistakes:
  two-left-out-of-exponent:
    steps: {eff: (1 - exp(-NTU)) / 2}
    says: The exponent is $-NTU(1 + C_r)$, which is $-2\,NTU$ here.
  phase-change-formula:
    steps: {eff: 1 - exp(-NTU), eff_cf: 1 - exp(-NTU)}
    says: $1 - e^{-NTU}$ holds only when one stream stays at a fixed temperature.
  inverted:
    steps: {NTU: C / (U * A)}
    says: The ratio is upside down; NTU grows with the area.

text: |
  Two streams of water (specific heat <<c>>), each of <<m>>, enter the same end of a double-pipe
  exchanger at <<T_hi>> and <<T_ci>>. Its area is <<A>> and its overall coefficient is <<U>>. For
  parallel flow, $\varepsilon = [1 - e^{-NTU(1 + C_r)}]/(1 + C_r)$. For counterflow with
  $C_r = 1$, $\varepsilon = NTU/(1 + NTU)$.

figure: ../figures/exchanger-parallel-profile.svg

parts:
  - type: numerical
    ask: Find the number of transfer units.
    answer: NTU
    marks: 2
  - type: numerical
    ask: Find the effectiveness, as a fraction.
    answer: eff
    marks: 2
    bounds: [0, 1]
  - type: numerical
    ask: Find the outlet temperature of the cold stream.
    answer: T_co
    unit: degC
    marks: 2
    tolerance: 0.5 delta_degC
    bounds: [T_ci, T_hi]
  - type: numerical
    ask: >-
      What would that temperature be if one stream were reversed, with the same overall
      coefficient?
    answer: T_cf
    unit: degC
    marks: 2
    tolerance: 0.5 delta_degC
    bounds: [T_ci, T_hi]

solution: |
  Each stream has $C = \dot m c_p = <<C>>$, so $C_r = 1$ and $NTU = UA/C = <<NTU>>$. Then
  $\varepsilon = (1 - e^{-2\,NTU})/2 = <<eff>>$, and
  $T_{c,o} = T_{c,i} + \varepsilon (T_{h,i} - T_{c,i}) = <<T_co>>$. In counterflow the
  effectiveness rises to <<eff_cf>>, and the outlet to <<T_cf>>.

examples:
  - given: {m: 1 kg/s, c: 4 kJ/(kg*K), T_hi: 102 degC, T_ci: 15 degC, U: 1000 W/(m^2*K), A: 5 m^2}
    expect: {T_co: 54.929 degC, NTU: 1.25, eff: 0.45896}
