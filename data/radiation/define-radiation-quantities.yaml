id: define-radiation-quantities
title: Defining the quantities and laws of radiation
topic: radiation
bloom: 1
difficulty: easy
source: University examination

parts:
  - type: descriptive
    ask: >-
      Define total emissive power, spectral emissive power and view factor, giving the unit of
      each. Say what is meant by a white body and by a transparent body. Then state the laws of
      Stefan and Boltzmann, of Wien and of Lambert.
    marks: 8
    scheme:
      - {marks: 3, for: 'The three quantities with their units, one mark each'}
      - {marks: 2, for: 'White and transparent bodies, one mark each'}
      - {marks: 3, for: 'The three laws, one mark each'}

solution: |
  Total emissive power is the energy emitted per unit time and area, over all wavelengths and
  directions (W/m²). Spectral emissive power is the same per unit interval of wavelength (W/m² per
  µm). The view factor is the fraction of the radiation leaving one surface that strikes another
  directly, and has no unit. A white body reflects all incident radiation, and a transparent one
  transmits it all.

  A black body emits $\sigma T^4$ (Stefan–Boltzmann), with its peak at $\lambda T = 2898$ µm·K
  (Wien). The power that a diffuse surface emits per unit solid angle varies as the cosine of the
  angle from the normal (Lambert).
