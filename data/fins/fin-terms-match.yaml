id: fin-terms-match
title: The vocabulary of fins
topic: fins
bloom: 1
difficulty: easy
source: Original

parts:
  - type: match
    ask: Match each term with its meaning.
    headings: [Term, Meaning]
    pairs:
      - [Fin efficiency, Fin's heat over its heat if it were all at the base temperature]
      - [Fin effectiveness, Fin's heat over the heat from the same patch left bare]
      - [Fin resistance, Base excess temperature over the fin's heat]
      - [Corrected length, Lets an insulated tip stand in for a convecting one]
      - [Infinite fin, Reaches the fluid temperature before its end]
      - [Fin parameter, Sets how steeply the excess temperature decays]

solution: |
  Efficiency is $Q/(hA_{fin}\theta_b)$, effectiveness is $Q/(hA\theta_b)$ with $A$ the root section,
  and the resistance is $\theta_b/Q$. The corrected length $L + A/P$ moves the tip's area to the
  sides. An infinite fin ends with $\theta = 0$, its excess decaying as $e^{-mx}$ with $m$ the fin parameter.
