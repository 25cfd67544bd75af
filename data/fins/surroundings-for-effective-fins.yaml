id: surroundings-for-effective-fins
title: Where a fin is most and least effective
topic: fins
bloom: 3
difficulty: easy
source: IES 2008

params:
  case:
    rows:
      - {name: highest, r1: Still air, r2: Nitrogen in free convection, w1: Air from a strong fan, w2: Water in free convection, w3: Boiling water, w4: Fast-flowing water, w5: Condensing steam}
      - {name: lowest, r1: Boiling water, r2: Condensing steam, w1: Air from a strong fan, w2: Oil in free convection, w3: Still air, w4: Slowly moving air, w5: Nitrogen in free convection}

parts:
  - type: mcq
    ask: In which of these surroundings does a given metal fin have the <<case>> effectiveness?
    right: [<<case_r1>>, <<case_r2>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>, <<case_w4>>, <<case_w5>>]

solution: |
  Effectiveness falls as $h$ rises; for a long fin it is $\sqrt{kP/(hA)}$. Gases in free convection
  have the lowest $h$. Fanned air and liquids come next, and boiling and condensation have the highest.
