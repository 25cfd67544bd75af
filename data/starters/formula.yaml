# Try it with "qbank show", prove it with "qbank check", and store it with "qbank add".
id: my-formula              # unique in your bank
title: Resistance of a plane wall
topic: steady-conduction
bloom: 1                    # 1 remember, 2 understand, 3 apply, 4 analyse, 5 evaluate, 6 create
difficulty: easy            # easy, medium or hard

text: A plane wall has thickness $L$, area $A$ and conductivity $k$.

parts:
  - type: formula
    ask: Write its thermal resistance.
    answer: L / (k * A)     # any equal expression is right
    symbols: [L, k, A]
    wrong:                  # only needed if a blueprint asks for "form: mcq"
      - k * A / L
      - L * A / k
      - k / (L * A)

solution: |
  Fourier's law gives $Q = kA\,\Delta T/L$, and the resistance is $\Delta T/Q$.
