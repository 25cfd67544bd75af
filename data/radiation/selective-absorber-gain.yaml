id: selective-absorber-gain
title: Judging a selective coating for a solar absorber
topic: radiation
bloom: 4
difficulty: hard
source: Original

params:
  cutoff: {from: 1.5, to: 3, step: 0.25, unit: um}
  eps_s: {from: 0.88, to: 0.96, step: 0.02}
  eps_l: {from: 0.08, to: 0.2, step: 0.02}
  T: {from: 370, to: 440, step: 10, unit: K}
  G: {from: 800, to: 1000, step: 50, unit: W/m^2}
  eps_p: {value: 0.95}
  T_sun: {value: 5800, unit: K}
  T_sur: {value: 300, unit: K}

steps:
  F: band_fraction(cutoff, T_sun)
  alpha: eps_s * F + eps_l * (1 - F)
  dE: {expr: sigma * (T**4 - T_sur**4), unit: W/m^2}
  q: alpha * G - eps_l * dE
  T_max: (T_sur**4 + G / sigma)**0.25
  T_sel: (T_sur**4 + alpha * G / (eps_l * sigma))**0.25

mistakes:
  bands-swapped:
    steps: {alpha: eps_l * F + eps_s * (1 - F)}
    says: The band fraction is the share of sunlight below the cut-off.
  assumed-grey:
    steps: {q: alpha * (G - dE)}
    says: The plate emits at long wavelengths, where its emissivity is low.
  surroundings-left-out:
    steps: {dE: sigma * T**4, T_max: (G / sigma)**0.25}
    says: The plate also absorbs radiation from its surroundings.

text: |
  A diffuse, opaque solar absorber has a spectral emissivity of <<eps_s>> below <<cutoff>> and
  <<eps_l>> above it. It receives <<G>> of sunlight, of which the fraction <<F>> lies below that
  wavelength. It also exchanges radiation with large surroundings at <<T_sur>>. All emission from
  the plate and the surroundings may be taken to lie above the cut-off. The plate is in a vacuum
  with its back insulated. Take $\sigma = <<sigma>>$.

parts:
  - type: numerical
    ask: Find its absorptivity for sunlight.
    answer: alpha
    marks: 2
    tolerance: 1%
    bounds: [0, 1]
  - type: numerical
    ask: Find the useful heat per unit area when a coolant holds the plate at <<T>>.
    answer: q
    unit: W/m^2
    marks: 3
    scheme:
      - {marks: 1, for: Sunlight absorbed}
      - {marks: 2, for: 'Net long-wave loss, and the difference'}
  - type: numerical
    ask: >-
      Grey paint of emissivity <<eps_p>> is proposed as a cheaper finish. Above what plate
      temperature would the painted plate yield no useful heat?
    answer: T_max
    unit: K
    marks: 3
    tolerance: 2 delta_K
    bounds: [T_sur, null]
    scheme:
      - {marks: 2, for: 'The balance with no useful heat, in which the emissivity cancels'}
      - {marks: 1, for: The value}

solution: |
  The solar absorptivity is $\varepsilon_{short} F + \varepsilon_{long}(1 - F) = <<alpha>>$. The
  plate loses $\varepsilon_{long}$ times $\sigma(T^4 - T_{sur}^4) = <<dE>>$, so it yields <<q>>. A
  grey plate absorbs and emits in the same proportion, so it stagnates where
  $G = \sigma(T^4 - T_{sur}^4)$, at <<T_max>>. On the stated assumptions the selective plate
  would yield heat up to <<T_sel>>; a real one stops sooner, as it begins to emit below the cut-off.

examples:
  - given: {cutoff: 2 um, eps_s: 0.9, eps_l: 0.1, T: 400 K, G: 1000 W/m^2}
    expect: {alpha: 0.85217, q: 752.94 W/m^2}
    note: By quadrature of Planck's law.
