# Try it with "qbank show", prove it with "qbank check", and store it with "qbank add".
id: my-mcq                  # unique in your bank
title: Which material conducts best
topic: modes
bloom: 1                    # 1 remember, 2 understand, 3 apply, 4 analyse, 5 evaluate, 6 create
difficulty: easy            # easy, medium or hard

parts:
  - type: mcq
    ask: Which of these conducts heat best at room temperature?
    right:                  # each paper shows one of these
      - Copper
      - Aluminium
    wrong:                  # and three of these
      - Window glass
      - Fired brick
      - Still water
      - {text: Still air, says: Gases are the poorest conductors of all.}

solution: |
  Free electrons make pure metals conduct hundreds of times better than the rest.
