id: gas-diffusivity-at-new-state
title: Diffusivity of a gas at another temperature and pressure
topic: mass-transfer
bloom: 3
difficulty: easy
source: Original

params:
  gas:
    rows:
      - {name: carbon dioxide, D: 16}
      - {name: oxygen, D: 21}
      - {name: methane, D: 22}
      - {name: helium, D: 72}
    units: {D: mm^2/s}
  T1: {value: 25, unit: degC}
  p1: {value: 1, unit: bar}
  T2: {from: 100, to: 300, step: 20, unit: degC}
  p2: {from: 2, to: 6, step: 0.5, unit: bar}

steps:
  D2: gas_diffusivity(gas_D, T1, p1, T2, p2)

mistakes:
  celsius:
    steps: {D2: gas_D * ((T2 - 273.15 * kelvin) / (T1 - 273.15 * kelvin))**1.5 * p1 / p2}
    says: The ratio must be of absolute temperatures.
  pressure-inverted:
    steps: {D2: gas_D * (T2 / T1)**1.5 * p2 / p1}
    says: Crowded molecules diffuse more slowly, so the diffusivity falls as the pressure rises.

text: |
  At <<T1>> and <<p1>>, <<gas>> diffuses in air with $D_{AB} = <<gas_D>>$. Assume that the diffusivity
  varies as $T^{3/2}$, and with pressure as the kinetic theory of ideal gases predicts.

parts:
  - {type: numerical, ask: 'Estimate it at <<T2>> and <<p2>>.', answer: D2, unit: mm^2/s, marks: 2}

solution: |
  $D_{AB} \propto T^{3/2}/p$, so the factor is $(<<T2 in K bare>>/<<T1 in K bare>>)^{3/2}/<<p2 bare>>$
  and $D_{AB} = <<D2>>$.

examples:
  - given: {gas: carbon dioxide, T1: 300 K, T2: 1200 K, p2: 4 bar}
    expect: {D2: 32 mm^2/s}
    note: Four times the temperature multiplies it by 8, and four times the pressure divides it by 4.
