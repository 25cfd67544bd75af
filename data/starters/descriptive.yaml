# Try it with "qbank show", prove it with "qbank check", and store it with "qbank add".
id: my-descriptive          # unique in your bank
title: The three modes of heat transfer
topic: modes
bloom: 2                    # 1 remember, 2 understand, 3 apply, 4 analyse, 5 evaluate, 6 create
difficulty: easy            # easy, medium or hard

parts:
  - type: descriptive       # you mark it, and type the marks into the answer sheet
    ask: Explain how a cup of tea loses heat by each of the three modes.
    scheme:                 # adds up to the part's marks
      - {marks: 1, for: Conduction through the cup and into the table}
      - {marks: 2, for: Convection to the air as it warms and rises}
      - {marks: 1, for: Radiation to the room}

solution: |
  Heat is conducted through the cup. Its surface warms the air, which rises and is replaced, and
  it also radiates to the cooler walls.
