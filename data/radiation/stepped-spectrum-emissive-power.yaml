id: stepped-spectrum-emissive-power
title: Total emissive power from a stepped spectrum
topic: radiation
bloom: 3
difficulty: easy
source: IES 1998

params:
  L1: {from: 2, to: 4, step: 0.5, unit: um}
  L2: {from: 6, to: 10, step: 1, unit: um}
  L3: {from: 12, to: 18, step: 1, unit: um}
  E1: {from: 100, to: 200, step: 10, unit: W/(m^2*um)}
  E2: {from: 240, to: 400, step: 20, unit: W/(m^2*um)}

steps:
  first: {expr: E1 * (L2 - L1), unit: W/m^2}
  second: {expr: E2 * (L3 - L2), unit: W/m^2}
  E: first + second

mistakes:
  widths-from-zero:
    steps: {E: E1 * L2 + E2 * L3}
    says: Each level applies only over the width of its own band.
  extra-pi:
    steps: {E: pi * (first + second)}
    says: The data are emissive powers already; only an intensity is multiplied by $\pi$.

text: |
  The spectral emissive power of a coating is idealised as <<E1>> from <<L1>> to <<L2>>, as <<E2>>
  from there to <<L3>>, and as zero elsewhere.

figure: ../figures/stepped-spectrum.svg

parts:
  - type: numerical
    ask: Find its total emissive power.
    answer: E
    unit: W/m^2
    marks: 2

solution: |
  $E = \int E_\lambda\,d\lambda$ is the area under the graph. The two rectangles give <<first>>
  and <<second>>, in all <<E>>.

examples:
  - given: {L1: 3 um, L2: 12 um, L3: 25 um, E1: 150 W/(m^2*um), E2: 300 W/(m^2*um)}
    expect: {E: 5250 W/m^2}
