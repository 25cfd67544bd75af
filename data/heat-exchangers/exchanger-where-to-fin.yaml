id: exchanger-where-to-fin
title: Improving a heater with very unequal film coefficients
topic: heat-exchangers
bloom: 4
difficulty: medium
source: IES 2006

params:
  duty:
    rows:
      - name: steam condenses inside thin copper tubes and heats air blown across them
        weak: air
        strong: steam
      - name: hot water flows fast inside thin copper tubes and heats air blown across them
        weak: air
        strong: water
      - name: water boils inside thin steel tubes, heated by flue gas flowing across them
        weak: gas
        strong: water

parts:
  - type: mcq
    ask: >-
      In an exchanger with clean, plain tubes, <<duty>>. Which change would raise the duty most,
      at the same inlet temperatures?
    right:
      - Doubling the effective area on the <<duty_weak>> side with fins
      - Doubling the film coefficient on the <<duty_weak>> side
    wrong:
      - Doubling the effective area on the <<duty_strong>> side with fins
      - Doubling the film coefficient on the <<duty_strong>> side
      - Doubling the conductivity of the tube metal
      - Halving the thickness of the tube walls
      - Halving both the wall and the <<duty_strong>>-side resistances

solution: |
  The film coefficient on the <<duty_weak>> side is tens or hundreds of times smaller than that on
  the <<duty_strong>> side, and the metal wall has almost no resistance. Nearly all of $1/UA$ lies
  on the <<duty_weak>> side, so only more area or a better coefficient there makes much
  difference.
