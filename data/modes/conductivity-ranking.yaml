id: conductivity-ranking
title: Putting materials in order of conductivity
topic: modes
bloom: 1
difficulty: easy
source: [GATE 2001]

params:
  set:
    rows:
      - {name: first, a: aluminium, b: pure iron, c: liquid water, d: steam}
      - {name: second, a: copper, b: carbon steel, c: window glass, d: air}
      - {name: third, a: silver, b: brass, c: ice, d: engine oil}
      - {name: fourth, a: aluminium, b: stainless steel, c: liquid water, d: cork}
      - {name: fifth, a: copper, b: mercury, c: liquid water, d: air}

parts:
  - type: mcq
    ask: Which list runs from the highest thermal conductivity to the lowest, at atmospheric pressure?
    right: ['<<set_a>>, <<set_b>>, <<set_c>>, <<set_d>>']
    wrong:
      - <<set_b>>, <<set_a>>, <<set_c>>, <<set_d>>
      - <<set_a>>, <<set_b>>, <<set_d>>, <<set_c>>
      - <<set_b>>, <<set_a>>, <<set_d>>, <<set_c>>

solution: |
  The order is <<set_a>>, <<set_b>>, <<set_c>>, <<set_d>>. Typical values in W/(m·K) are silver 430,
  copper 400, aluminium 237, brass 110, pure iron 80, carbon steel 50, stainless steel 15, mercury 8.5,
  ice 2.2, glass 1, water 0.6, engine oil 0.14, cork 0.04, air 0.026 and steam 0.025.
