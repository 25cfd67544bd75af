id: planck-law-consequences
title: What follows from Planck's law
topic: radiation
bloom: 2
difficulty: medium
source: [IES 1992, IES 2007]

parts:
  - type: mcq
    ask: Which statement about the laws of black-body radiation is correct?
    right:
      - Integrating Planck's law over wavelength gives the Stefan–Boltzmann law
      - Locating the maximum of Planck's law gives Wien's displacement law
      - At long wavelengths Planck's law tends to the Rayleigh–Jeans law
      - The wavelength of peak emission is fixed by the temperature
    wrong:
      - Integrating Planck's law over wavelength gives Wien's displacement law
      - Locating the maximum of Planck's law gives the Stefan–Boltzmann law
      - At short wavelengths Planck's law tends to the Rayleigh–Jeans law
      - The wavelength of peak emission is fixed by the surface area
      - Differentiating the Stefan–Boltzmann law gives Planck's law
      - The wavelength of peak emission is proportional to the temperature

solution: |
  Planck's law is the basic one. Its integral is $\sigma T^4$, its maximum lies at
  $\lambda T = 2898$ µm·K whatever the area, and its long-wave limit is the Rayleigh–Jeans law. It
  cannot be recovered from any of these.
