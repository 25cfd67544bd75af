# A 100-mark end-semester paper with no choice: ten short answers, four long questions, and a
# data sheet. Copy this file and give it an id of your own.
id: end-semester
title: End-Semester Examination
institution: Department of Mechanical Engineering
course: {code: ME301, name: Heat Transfer}
duration: 3 hours
instructions:
  - All five questions are compulsory.
  - Constants and correlations follow the last question. Where a question gives its own, use those.

outcomes:
  CO1: [modes, steady-conduction, critical-insulation, fins]
  CO2: [transient-conduction, convection, boiling-condensation]
  CO3: [heat-exchangers, radiation, mass-transfer]

targets:
  outcomes: {CO1: [20%, 45%], CO2: [20%, 45%], CO3: [20%, 45%]}

sections:
  - title: Short answers
    instructions: Fill in each answer with a word, a phrase or a number. No working is needed.
    questions:
      - group:
          - {pick: 6, type: text, parts: 1, marks: 2}
          - {pick: 4, type: numerical, parts: 1, marks: 2}
  - title: Problems
    instructions: Show your working, and give each final answer in the unit that is asked for.
    questions:
      - outcome: CO1
        group:
          - {pick: 2, type: numerical, marks: 10}
      - outcome: CO2
        group:
          - {pick: 1, type: numerical, marks: 14}
          - {pick: 1, type: [descriptive, formula], marks: 6}
      - outcome: CO3
        group:
          - {pick: 1, type: numerical, marks: 14}
          - {pick: 1, type: [descriptive, formula], marks: 6}
      - group:
          - {pick: 1, type: numerical, outcome: CO2, marks: 10}
          - {pick: 1, type: numerical, outcome: CO3, marks: 10}

data_sheet: |
  **Constants**

  - Stefan–Boltzmann constant: $\sigma = 5.670 \times 10^{-8}$ W/m²·K⁴
  - Wien's constant: $\lambda_{\max} T = 2898$ µm·K
  - Acceleration due to gravity: $g = 9.81$ m/s²
  - Molar gas constant: $R = 8.314$ J/mol·K

  **Forced flow along an isothermal flat plate** (properties at the film temperature)

  - Laminar, $Re_x < 5 \times 10^5$: $Nu_x = 0.332\,Re_x^{1/2}\,Pr^{1/3}$
  - Turbulent: $Nu_x = 0.0296\,Re_x^{4/5}\,Pr^{1/3}$

  **Fully developed flow in a round tube** (properties at the bulk mean temperature)

  - Laminar, $Re_D < 2300$: $Nu_D = 3.66$ at a uniform wall temperature, and $Nu_D = 4.36$ at a
    uniform wall heat flux
  - Turbulent, $Re_D > 10^4$ (Dittus–Boelter): $Nu_D = 0.023\,Re_D^{4/5}\,Pr^n$, where $n = 0.4$
    if the fluid is being heated and $n = 0.3$ if it is being cooled

  **Natural convection** (Churchill–Chu; mean values, with properties at the film temperature)

  - Vertical plate:
    $$Nu_L = \left(0.825 + \frac{0.387\,Ra_L^{1/6}}{[1 + (0.492/Pr)^{9/16}]^{8/27}}\right)^2$$
  - Long horizontal cylinder, $Ra_D < 10^{12}$:
    $$Nu_D = \left(0.60 + \frac{0.387\,Ra_D^{1/6}}{[1 + (0.559/Pr)^{9/16}]^{8/27}}\right)^2$$

  **Effectiveness of heat exchangers** ($N = UA/C_{\min}$ and $C = C_{\min}/C_{\max}$)

  - Parallel flow:
    $$\varepsilon = \frac{1 - \exp[-N(1 + C)]}{1 + C}$$
  - Counterflow, with $\varepsilon = N/(1 + N)$ when $C = 1$, and otherwise:
    $$\varepsilon = \frac{1 - \exp[-N(1 - C)]}{1 - C \exp[-N(1 - C)]}$$
