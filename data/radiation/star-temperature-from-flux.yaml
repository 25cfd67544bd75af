id: star-temperature-from-flux
title: Surface temperature of a star from the flux at a planet
topic: radiation
bloom: 3
difficulty: medium
source: IES 2004

params:
  G: {from: 800, to: 2400, step: 50, unit: W/m^2}
  d: {from: 110, to: 190, step: 5}
  R: {from: 0.6, to: 0.85, step: 0.05}

steps:
  E: {expr: G * (d / R)**2, unit: MW/m^2}
  T: emitter_temperature(E)

require:
  - T > 4800 * kelvin
  - T < 6800 * kelvin

mistakes:
  ratio-not-squared:
    steps: {E: G * d / R}
    says: The flux falls as the square of the distance.
  disc-area:
    steps: {E: 4 * G * (d / R)**2}
    says: The star emits from its whole sphere, $4\pi R^2$, and not from a disc.

text: |
  A planet orbits <<d>> million km from the centre of a star whose radius is <<R>> million km.
  Above the planet's atmosphere, a surface facing the star receives <<G>>. Take
  $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find the surface temperature of the star, as a black body.
    answer: T
    unit: K
    marks: 3
    tolerance: 40 delta_K

solution: |
  The same power crosses the star's surface and the sphere through the orbit:
  $4\pi R^2 E = 4\pi d^2 G$. So $E = <<E>>$, and $T = (E/\sigma)^{1/4} = <<T>>$.

examples:
  - given: {G: 1400 W/m^2, d: 150, R: 0.7}
    expect: {T: 5802.7 K}
