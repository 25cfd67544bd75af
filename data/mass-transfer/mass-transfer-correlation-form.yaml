id: mass-transfer-correlation-form
title: The form of a mass transfer correlation
topic: mass-transfer
bloom: 2
difficulty: easy
source: [IES 2000, IES 1997]

params:
  case:
    rows:
      - {name: 'Which form of correlation suits mass transfer by free convection?', right: '$Sh = f(Gr, Sc)$', w1: '$Sh = f(Re, Sc)$', w2: '$Sh = f(Gr, Pr)$', w3: '$Sh = f(Re, Pr)$'}
      - {name: 'Which form of correlation suits mass transfer by forced convection?', right: '$Sh = f(Re, Sc)$', w1: '$Sh = f(Gr, Sc)$', w2: '$Sh = f(Gr, Pr)$', w3: '$Sh = f(Re, Pr)$'}
      - {name: 'Heat and mass leave one surface in the same flow. By the Chilton-Colburn analogy, which ratio fixes $h/(\rho c_p h_m)$?', right: $Sc/Pr$, w1: $Sc/Re$, w2: $Re/Pr$, w3: $Re/Le$}

parts:
  - type: mcq
    ask: <<case>>
    right: [<<case_right>>]
    wrong: [<<case_w1>>, <<case_w2>>, <<case_w3>>]

solution: |
  Replace $Nu$ by $Sh$ and $Pr$ by $Sc$ in the heat transfer result: forced flow has $Sh = f(Re, Sc)$ and buoyant flow
  $Sh = f(Gr, Sc)$. In one flow $Re$ cancels between heat and mass, leaving $h/(\rho c_p h_m) = (Sc/Pr)^{2/3}$.
