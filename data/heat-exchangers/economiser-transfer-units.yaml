id: economiser-transfer-units
title: Number of transfer units of an economiser
topic: heat-exchangers
bloom: 3
difficulty: easy
source: [IES 1995, IES 1999]

params:
  m_w: {from: 1, to: 4, step: 0.25, unit: kg/s}
  c_w: {value: 4180, unit: J/(kg*K)}
  m_g: {from: 3, to: 9, step: 0.25, unit: kg/s}
  c_g: {from: 1030, to: 1150, step: 20, unit: J/(kg*K)}
  A: {from: 40, to: 120, step: 5, unit: m^2}
  U: {from: 60, to: 140, step: 10, unit: W/(m^2*K)}

steps:
  C_w: {expr: m_w * c_w, unit: W/K}
  C_g: {expr: m_g * c_g, unit: W/K}
  NTU: U * A / min(C_w, C_g)

mistakes:
  larger-capacity:
    steps: {NTU: 'U * A / max(C_w, C_g)'}
    says: NTU is based on the smaller capacity rate.
  inverted:
    steps: {NTU: 'min(C_w, C_g) / (U * A)'}
    says: The ratio is upside down; NTU grows with the area.

text: |
  An economiser has <<A>> of surface and an overall coefficient of <<U>>. It carries <<m_g>> of
  flue gas (specific heat <<c_g>>) and <<m_w>> of feed water (specific heat <<c_w>>).

parts:
  - type: numerical
    ask: Find its number of transfer units.
    answer: NTU
    marks: 2

solution: |
  The capacity rates $\dot m c_p$ are <<C_g>> for the gas and <<C_w>> for the water. With the
  smaller of them, $NTU = UA/C_{min} = <<NTU>>$.

examples:
  - given: {m_w: 2 kg/s, m_g: 5.25 kg/s, c_g: 1030 J/(kg*K), A: 32.5 m^2, U: 200 W/(m^2*K)}
    expect: {NTU: 1.202}
  - given: {C_w: 1000 W/K, C_g: 1000 W/K, A: 50 m^2, U: 100 W/(m^2*K)}
    expect: {NTU: 5}
