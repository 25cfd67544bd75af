id: fin-design-rules
title: Rules of thumb in fin design
topic: fins
bloom: 2
difficulty: medium
source: IES 2002

parts:
  - type: statements
    ask: Which of these are sound rules for getting a high heat rate from a given mass of fins?
    right:
      - Put the fins on the side with the lower film coefficient.
      - Prefer many thin fins to a few thick ones.
      - Choose a metal of high conductivity.
      - Avoid fins so long that $mL$ exceeds about 3.
    wrong:
      - Choose the metal for its high specific heat.
      - Make each fin thicker at its tip than at its root.
      - Leave a thin air gap between each fin and the wall.
      - Set plate fins across the stream so that they block the flow.

solution: |
  Fins pay where $h$ is low, and work best when thin, conductive and not too long, since
  $\tanh 3 = 0.995$. Specific heat has no effect in a steady state. Metal is needed at the root, which
  carries all the heat and must be well bonded. Plate fins lie along the flow, so that fluid passes
  between them.
