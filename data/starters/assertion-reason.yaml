# Try it with "qbank show", prove it with "qbank check", and store it with "qbank add".
id: my-assertion-reason     # unique in your bank
title: Why wool keeps us warm
topic: modes
bloom: 2                    # 1 remember, 2 understand, 3 apply, 4 analyse, 5 evaluate, 6 create
difficulty: easy            # easy, medium or hard

parts:
  - type: assertion-reason
    pairs:                  # each paper shows one pair, with the four standard options
      - assertion: Dry wool is a good thermal insulator.
        reason: Wool traps still air, which conducts heat poorly.
        key: explains       # both are true, and the reason explains the assertion
      - assertion: Dry wool is a good thermal insulator.
        reason: Thermal radiation can cross a vacuum.
        key: unrelated      # both are true, but it does not
      - assertion: Dry wool is a good thermal insulator.
        reason: Air conducts heat better than water does.
        key: reason-false
      - assertion: Wool insulates better when it is wet.
        reason: Water conducts heat better than air does.
        key: assertion-false

solution: |
  Wool insulates by trapping air. Water conducts some twenty times better, so wet wool is colder.
