id: where-fins-help-boiling
title: Choosing where fins help in boiling and condensation
topic: boiling-condensation
bloom: 4
difficulty: medium
source: [IES 1994]

parts:
  - type: mcq
    ask: A surface will stay wholly in one of these regimes, with water or steam. In which would a given metal fin have the highest effectiveness?
    right:
      - Stable film boiling in a pool
      - Film boiling just past the Leidenfrost point
    wrong:
      - Nucleate boiling with isolated bubbles
      - Nucleate boiling close to the critical flux
      - Laminar film condensation of pure steam
      - Dropwise condensation of pure steam
      - Transition boiling just past the critical flux

solution: |
  Fin effectiveness varies as $\sqrt{kP/(hA)}$, so fins pay where $h$ is low. A vapour film gives a few hundred
  W/(m² K); nucleate boiling, and transition boiling near the peak, give thousands or tens of thousands. A film of
  condensed water gives thousands, and drops give more still.
