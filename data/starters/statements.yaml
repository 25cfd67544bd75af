# Try it with "qbank show", prove it with "qbank check", and store it with "qbank add".
id: my-statements           # unique in your bank
title: Facts about thermal radiation
topic: radiation
bloom: 2                    # 1 remember, 2 understand, 3 apply, 4 analyse, 5 evaluate, 6 create
difficulty: easy            # easy, medium or hard

parts:
  - type: statements
    ask: Which of these are true of thermal radiation?
    right:                  # some of each list are numbered, and combinations offered
      - It needs no medium.
      - It travels at the speed of light.
    wrong:
      - It is given off only by bodies hotter than their surroundings.
      - Its rate is proportional to the Celsius temperature.

solution: |
  It is electromagnetic, and every body gives it off at a rate that goes as $T^4$, in kelvin.
