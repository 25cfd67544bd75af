# Try it with "qbank show", prove it with "qbank check", and store it with "qbank add".
id: my-text                 # unique in your bank
title: The law of conduction
topic: modes
bloom: 1                    # 1 remember, 2 understand, 3 apply, 4 analyse, 5 evaluate, 6 create
difficulty: easy            # easy, medium or hard

parts:
  - type: text
    ask: That heat flux is proportional to the temperature gradient is known as ______ law.
    accept: [Fourier, Fourier's, Fourier's law]    # case and punctuation do not matter
    reject: [Newton's, Fick's]                     # any other answer comes to you for review

solution: |
  Fourier's law is $q = -k\,dT/dx$.
