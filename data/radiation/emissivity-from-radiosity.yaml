id: emissivity-from-radiosity
title: Emissivity from irradiation, emission and radiosity
topic: radiation
bloom: 3
difficulty: medium
source: IES 2004

params:
  G: {from: 1500, to: 3000, step: 100, unit: W/m^2}
  E: {from: 600, to: 1400, step: 50, unit: W/m^2}
  J: {from: 1200, to: 2400, step: 50, unit: W/m^2}

steps:
  back: J - E
  rho: back / G
  eps: 1 - rho

require:
  - rho > 0.1
  - rho < 0.7
  - E < J

mistakes:
  reflectivity:
    steps: {eps: rho}
    says: That is the reflectivity; the emissivity of an opaque grey surface is $1 - \rho$.
  taken-as-black-body-power:
    steps: {eps: (G - J) / (G - E)}
    says: The stated emission is that of the real surface, and already includes its emissivity.
  emission-over-radiosity:
    steps: {eps: E / J}
    says: Emissivity compares the emission with that of a black body, not with the radiosity.

text: |
  An opaque, diffuse grey surface receives <<G>> of radiation. Its own emission is <<E>>, and its
  radiosity is <<J>>.

parts:
  - type: numerical
    ask: Find its emissivity.
    answer: eps
    marks: 2
    bounds: [0, 1]

solution: |
  Radiosity is emission plus reflection, so <<back>> is reflected and $\rho = <<rho>>$. For an
  opaque grey surface $\varepsilon = \alpha = 1 - \rho = <<eps>>$.

examples:
  - given: {G: 20 W/m^2, E: 10 W/m^2, J: 12 W/m^2}
    expect: {eps: 0.9}
