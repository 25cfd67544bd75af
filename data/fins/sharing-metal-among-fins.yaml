id: sharing-metal-among-fins
title: Making the best use of fin metal
topic: fins
bloom: 3
difficulty: medium
source: [IES 1992, IES 2005, IES 2010]

parts:
  - type: mcq
    ask: >-
      A designer has a fixed mass of metal for the fins on a hot wall. The surface coefficient stays
      the same in every design. Which step sheds more heat?
    right:
      - Splitting each thick fin into several thin ones
      - Moving cooled surface from near the tips to near the roots
      - Giving each section more perimeter for the same area
    wrong:
      - Merging several thin fins into a single thick one
      - Moving cooled surface from near the roots to near the tips
      - Giving each section less perimeter for the same area
      - Using an equally dense alloy of lower conductivity
      - Gluing the fins on in place of casting them with the wall

solution: |
  The heat rate grows with $\sqrt{hPkA}$, so many thin fins, with more perimeter for the same metal,
  beat a few thick ones; that is why fins are made thin. Surface is worth most near the root, where
  the fin is hottest. A poorer conductor, or a glued joint, adds resistance.
