id: electrical-analogy-match
title: The electrical analogy for heat flow
topic: radiation
bloom: 2
difficulty: easy
source: [IES 2000, IES 2002]

parts:
  - type: match
    ask: >-
      Match each element of an electrical analogue with the thermal quantity that it stands for.
    headings: [Electrical, Thermal]
    pairs:
      - [Current, Rate of heat flow]
      - [Capacitance, Mass times specific heat]
      - [Voltage in a conduction circuit, Temperature]
      - [Voltage in a radiation network, Radiosity or black-body emissive power]
      - [Resistor for a plane wall, L/(kA)]
      - [Resistor at a grey surface, (1 − ε)/(εA)]
      - [Resistor across the space between two surfaces, 1/(AF)]

solution: |
  Heat flow is the current, and heat capacity the capacitance. In conduction the potential is
  temperature and a wall's resistance is $L/kA$. In radiation the potentials are $E_b$ and $J$,
  joined by the surface resistance $(1 - \varepsilon)/(\varepsilon A)$, while radiosities are
  joined by the space resistance $1/(AF)$.
