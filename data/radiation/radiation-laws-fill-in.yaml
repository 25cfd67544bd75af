id: radiation-laws-fill-in
title: Naming laws and constants of radiation and metals
topic: radiation
bloom: 1
difficulty: easy
source: [IES 2006, IES 2007]

params:
  term:
    rows:
      - name: >-
          The equality of emissivity and absorptivity at thermal equilibrium is known as ______
          law.
        accept: >-
          Kirchhoff's|Kirchhoff|Kirchhoffs|Kirchhoff's
          law|Kirchoff's|Kirchoff|Kirchoffs|Kirchoff's law
        word: Kirchhoff's law
      - name: The full distribution of black-body emission over wavelength is given by ______ law.
        accept: >-
          Planck's|Planck|Plancks|Planck's law|Planck's distribution|Planck's radiation|Max
          Planck's|Plank's|Plank|Plank's law
        word: Planck's law
      - name: >-
          The peak wavelength of a black body varies inversely with its absolute temperature, by
          ______ law.
        accept: >-
          Wien's|Wien|Wiens|Wien's law|Wien's displacement|Wien displacement|Wien's displacement
          law|Wein's|Wein|Wein's law|Wein's displacement|Wein's displacement law
        word: Wien's displacement law
      - name: >-
          A metal's thermal conductivity, divided by its electrical conductivity and its absolute
          temperature, is the ______ number.
        accept: Lorenz|Lorenz number|Lorenz's|Lorentz|Lorentz number
        word: the Lorenz number

parts:
  - type: text
    ask: <<term>>
    accept: [<<term_accept>>]

solution: |
  This is <<term_word>>.
