id: counter-diffusion-between-tanks
title: Counter-diffusion through a tube between two tanks
topic: mass-transfer
bloom: 3
difficulty: medium
source: Original

params:
  gas:
    rows:
      - {name: ammonia, D: 2.3e-5, M: 17.03}
      - {name: carbon dioxide, D: 1.65e-5, M: 44.01}
      - {name: helium, D: 6.9e-5, M: 4.003}
      - {name: methane, D: 2.2e-5, M: 16.04}
    units: {D: m^2/s, M: kg/kmol}
  T: {value: 25, unit: degC}
  p: {value: 101.3, unit: kPa}
  p1: {from: 40, to: 80, step: 5, unit: kPa}
  p2: {from: 5, to: 20, step: 5, unit: kPa}
  L: {from: 0.4, to: 1.2, step: 0.1, unit: m}
  d: {from: 20, to: 50, step: 5, unit: mm}

steps:
  N: equimolar_flux(gas_D, p1, p2, T, L)
  m_dot: N * gas_M * pi * d**2 / 4

mistakes:
  stagnant-nitrogen:
    steps: {N: 'stefan_flux(gas_D, p1, p2, T, L, p)'}
    says: The nitrogen is not stagnant. It diffuses back mole for mole, so there is no bulk flow.
  celsius:
    steps: {N: gas_D * (p1 - p2) / (R_u * (T - 273.15 * kelvin) * L)}
    says: The gas law needs the absolute temperature.
  diameter-as-radius:
    steps: {m_dot: 4 * m_dot}
    says: The cross-section is $\pi d^2/4$.

text: |
  Two large closed tanks hold mixtures of <<gas>> (molar mass <<gas_M>>) and nitrogen, both at <<T>> and
  <<p>>. The partial pressure of <<gas>> is <<p1>> in one and <<p2>> in the other. The gases, which are
  ideal, undergo steady equimolar counter-diffusion through a connecting tube <<L>> long and <<d>> in
  bore. Take $D_{AB} = <<gas_D>>$ and $R_u = <<R_u>>$.

parts:
  - {type: numerical, ask: 'Find the molar flux of <<gas>>.', answer: N, unit: mmol/(m^2*s), marks: 3}
  - {type: numerical, ask: Find its mass flow rate along the tube., answer: m_dot, unit: mg/hour, marks: 2}

solution: |
  There is no net molar flow, so $N = D_{AB}(p_1 - p_2)/(R_u T L) = <<N>>$. Then
  $\dot m = N M \pi d^2/4 = <<m_dot>>$.

examples:
  - given: {gas: ammonia, p1: 60 kPa, p2: 10 kPa, L: 1 m, d: 40 mm}
    expect: {N: 0.4639 mmol/(m^2*s)}
    note: From mole fractions and the molar volume, 22.414 litres at 0 °C and 1 atm.
