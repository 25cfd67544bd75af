# Try it with "qbank show", prove it with "qbank check", and store it with "qbank add".
id: my-match                # unique in your bank
title: Units of thermal quantities
topic: modes
bloom: 1                    # 1 remember, 2 understand, 3 apply, 4 analyse, 5 evaluate, 6 create
difficulty: easy            # easy, medium or hard

parts:
  - type: match
    ask: Match each quantity with its unit.
    headings: [Quantity, Unit]
    pairs:                  # each paper shows four pairs, with both lists shuffled
      - [Conductivity, W/m·K]
      - [Convection coefficient, W/m²·K]
      - [Thermal diffusivity, m²/s]
      - [Thermal resistance, K/W]
      - [Heat flux, W/m²]
    spare: [J/K]            # matches nothing
    form: mcq               # a choice of four codes; "pairs" has students write A-3, B-1...

solution: |
  Each follows from its definition: $q = -k\,dT/dx$, $q = h\,\Delta T$, $\alpha = k/(\rho c)$ and
  $R = \Delta T/Q$.
