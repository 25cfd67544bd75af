# Try it with "qbank show", prove it with "qbank check", and store it with "qbank add".
id: my-numerical            # unique in your bank
title: Heat lost through a window pane
topic: steady-conduction
bloom: 3                    # 1 remember, 2 understand, 3 apply, 4 analyse, 5 evaluate, 6 create
difficulty: easy            # easy, medium or hard

params:                     # each student gets other values
  A:     {from: 1, to: 3, step: 0.2, unit: m^2}
  L:     {choose: [4, 5, 6, 8], unit: mm}
  k:     {value: 0.8, unit: W/(m*K)}
  h:     {from: 8, to: 25, step: 1, unit: W/(m^2*K)}
  T_in:  {from: 30, to: 45, step: 1, unit: degC}    # degC is a temperature, delta_degC a difference
  T_air: {from: 5, to: 20, step: 1, unit: degC}

steps:                      # worked out in SI, with the dimensions checked
  R: L / (k * A) + 1 / (h * A)
  Q: (T_in - T_air) / R

require:                    # draws that break a condition are skipped
  - T_in - T_air > 12 * kelvin

mistakes:                   # these give distractors, and tell students what went wrong
  no-film:
    steps: {R: L / (k * A)}
    says: The air film has a resistance too, $1/(hA)$.

text: |                     # Markdown with $maths$; <<name>> prints a value with its unit
  A pane of area <<A>> is <<L>> thick, and its conductivity is <<k>>. Its inner face is at
  <<T_in>>. The outer face loses heat to air at <<T_air>>, with a coefficient of <<h>>.

parts:
  - type: numerical
    ask: Find the total thermal resistance.
    answer: R
    unit: K/kW
    marks: 2
  - type: numerical         # an error in the first part is carried forward into this one
    ask: Find the rate of heat loss.
    answer: Q
    unit: W
    tolerance: 2%           # or a quantity, such as 5 W
    marks: 2

solution: |
  The resistances add: $R = L/(kA) + 1/(hA) = <<R>>$. Then $Q = \Delta T/R = <<Q>>$.

examples:                   # worked out by other means, to prove the steps
  - given: {A: 2 m^2, L: 8 mm, h: 10 W/(m^2*K), T_in: 42 degC, T_air: 20 degC}
    expect: {R: 0.055 K/W, Q: 400 W}
