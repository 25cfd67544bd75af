id: judge-black-body-spectra
title: Judging measured black-body spectra
topic: radiation
bloom: 5
difficulty: medium
source: [GATE 2005, IES 1992]

parts:
  - type: mcq
    ask: >-
      A student records the spectra of a black-body furnace at 1000 K and at 2000 K. Which finding
      shows that the measurements are faulty?
    marks: 2
    right:
      - The peak of the hotter curve lies at the longer wavelength
      - The two curves cross at a wavelength of 6 µm
      - The area under the hotter curve is 4 times the other
      - The two curves peak at the same wavelength
    wrong:
      - The peak of the hotter curve lies at half the wavelength of the other
      - The hotter curve is the higher one at 10 µm
      - The area under the hotter curve is 16 times the other
      - The peak of the hotter curve is 32 times as high
      - Both curves have their peaks in the infrared
      - Both curves fall towards zero at short wavelengths

solution: |
  By Planck's law a hotter black body emits more at every wavelength, so the curves never cross,
  and both vanish at short wavelengths. Wien's law puts the peaks at 2.9 µm and 1.45 µm, both in
  the infrared. The area varies as $T^4$ (16 times) and the height of the peak as $T^5$ (32
  times).
