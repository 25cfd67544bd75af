id: recoated-plate-flux
title: Radiant flux after one plate is recoated
topic: radiation
bloom: 3
difficulty: medium
source: IES 2002

params:
  q0: {from: 600, to: 2400, step: 100, unit: W/m^2}
  eps1: {from: 0.4, to: 0.8, step: 0.05}
  eps2: {from: 0.5, to: 0.9, step: 0.05}
  eps3: {from: 0.1, to: 0.3, step: 0.05}

steps:
  R0: 1 / eps1 + 1 / eps2 - 1
  R: 1 / eps1 + 1 / eps3 - 1
  q: q0 * R0 / R

mistakes:
  in-proportion:
    steps: {q: q0 * eps3 / eps2}
    says: >-
      Only one of three resistances in series has changed, so the flux is not proportional to that
      emissivity.
  minus-one-left-out:
    steps: {q: q0 * (R0 + 1) / (R + 1)}
    says: The resistance of the gap is $1/\varepsilon_1 + 1/\varepsilon_2 - 1$.

text: |
  A net radiant flux of <<q0>> crosses the narrow gap between two wide grey walls with
  emissivities of <<eps1>> and <<eps2>>. A metallic coating then brings the second emissivity down to
  <<eps3>>.

parts:
  - type: numerical
    ask: Find the new flux, if both walls keep their temperatures.
    answer: q
    unit: W/m^2
    marks: 2
    bounds: [0 * q0, q0]

solution: |
  The flux is inversely proportional to $1/\varepsilon_1 + 1/\varepsilon_2 - 1$, which goes from
  <<R0>> to <<R>>. So it falls to <<q>>.

examples:
  - given: {q0: 1000 W/m^2, eps1: 0.5, eps2: 0.5, eps3: 0.25}
    expect: {q: 600 W/m^2}
