id: explain-black-and-grey-bodies
title: Explaining emissivity, black bodies and grey bodies
topic: radiation
bloom: 2
difficulty: easy
source: University examination

parts:
  - type: descriptive
    ask: >-
      Explain the terms black body, emissivity and grey body. On one set of axes, sketch the
      spectra of a black, a grey and a real surface at the same temperature.
    marks: 6
    scheme:
      - {marks: 1.5, for: 'A black body absorbs everything, and emits the most possible at its temperature'}
      - {marks: 1.5, for: Emissivity is emission over that of a black body at the same temperature}
      - {marks: 1.5, for: A grey body has an emissivity independent of wavelength}
      - {marks: 1.5, for: 'A sketch with the black curve highest, a scaled grey curve and an irregular real one'}

solution: |
  A black body absorbs all incident radiation, and no surface at its temperature emits more.
  Emissivity is the ratio $E/E_b$ at the same temperature, between 0 and 1. A grey body has the
  same emissivity at every wavelength, so its curve is Planck's scaled down, with the same peak
  wavelength. A real surface has an irregular curve that never rises above the black one.
