id: fouled-condenser-statements
title: Effects of scale in a steam condenser
topic: boiling-condensation
bloom: 4
difficulty: medium
source: [IES 1997]

parts:
  - type: statements
    ask: >-
      Scale builds up inside the tubes of a steam condenser. The heat load, and the flow rate and inlet temperature
      of the cooling water, are unchanged. Which of these statements are true?
    right:
      - The overall coefficient falls.
      - The pressure drop of the water rises.
      - The steam condenses at a higher temperature.
    wrong:
      - The water leaves colder than before.
      - The outer area of the tubes falls.
      - The mean velocity of the water falls.
    show: 3
    marks: 2

solution: |
  Scale adds a resistance, so $U$ falls and the steam must be hotter to pass the same load. It narrows the bore, so
  the water moves faster and loses more pressure. The outer area is untouched, and the same load on the same flow
  gives the same outlet temperature.
