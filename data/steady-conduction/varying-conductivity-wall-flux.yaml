id: varying-conductivity-wall-flux
title: Flux through a lining whose conductivity varies
topic: steady-conduction
bloom: 3
difficulty: medium
source: [IES 2002]

params:
  L: {from: 0.15, to: 0.4, step: 0.05, unit: m}
  T1: {from: 700, to: 1000, step: 50, unit: degC}
  T2: {from: 100, to: 250, step: 25, unit: degC}
  k1: {from: 1.3, to: 1.7, step: 0.05, unit: W/(m*K)}
  k2: {from: 0.8, to: 1.1, step: 0.05, unit: W/(m*K)}

steps:
  k_m: {expr: (k1 + k2) / 2, unit: W/(m*K)}
  q: k_m * (T1 - T2) / L

mistakes:
  hot-face-value:
    steps: {k_m: k1}
    says: The conductivity must be averaged over the range of temperature.
  cold-face-value:
    steps: {k_m: k2}
    says: The conductivity must be averaged over the range of temperature.

text: |
  The conductivity of a fireclay rises linearly with temperature, from <<k2>> at <<T2>> to <<k1>> at
  <<T1>>. A flat lining of it, <<L>> thick, has its faces held at those two temperatures.

parts:
  - {type: numerical, ask: Find the steady heat flux., answer: q, unit: kW/m^2, marks: 2}

solution: |
  Integrating Fourier's law gives $qL = \int k\,dT$. For a linear $k(T)$ the integral is the
  arithmetic mean, $k_m = <<k_m>>$, times the temperature difference. So
  $q = k_m (T_1 - T_2)/L = <<q>>$.

examples:
  - given: {L: 0.5 m, T1: 300 degC, T2: 200 degC, k1: 25 W/(m*K), k2: 15 W/(m*K)}
    expect: {q: 4 kW/m^2}
