# Try it with "qbank show", prove it with "qbank check", and store it with "qbank add".
id: my-msq                  # unique in your bank
title: What changes a convection coefficient
topic: convection
bloom: 2                    # 1 remember, 2 understand, 3 apply, 4 analyse, 5 evaluate, 6 create
difficulty: easy            # easy, medium or hard

parts:
  - type: msq
    ask: On which of these does the coefficient for forced flow over a plate depend?
    right:                  # each paper shows four options, at least one from each list
      - The speed of the fluid
      - The viscosity of the fluid
      - The length of the plate
    wrong:
      - The density of the plate
      - The colour of the plate
      - The specific heat of the plate

solution: |
  The coefficient is set by the flow, the fluid and the shape, and not by the solid.
