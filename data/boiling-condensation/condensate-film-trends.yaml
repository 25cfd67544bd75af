id: condensate-film-trends
title: Trends in a laminar condensate film
topic: boiling-condensation
bloom: 2
difficulty: medium
source: [IES 2010, IES 1999]

params:
  case:
    rows:
      - {name: one moves further down the wall, right: The film thickens and the coefficient falls, other: The film thins and the coefficient rises}
      - {name: one moves up towards the top edge, right: The film thins and the coefficient rises, other: The film thickens and the coefficient falls}
      - {name: 'the wall is made colder, at a fixed height and with fixed properties', right: The film thickens and the coefficient falls, other: The film thins and the coefficient rises}
      - {name: 'the wall is brought closer to saturation, at a fixed height and with fixed properties', right: The film thins and the coefficient rises, other: The film thickens and the coefficient falls}

parts:
  - type: mcq
    ask: A vapour condenses in a smooth laminar film on an upright wall. What happens to the film and its local coefficient as <<case>>?
    right: [<<case_right>>]
    wrong: [<<case_other>>, The film thickens and the coefficient rises, The film thins and the coefficient falls]

solution: |
  By Nusselt's theory $\delta \propto [x\,(T_{sat} - T_w)]^{1/4}$, with $x$ measured down from the top. Heat crosses
  the film by conduction, so $h_x = k_l/\delta$ falls whenever the film thickens.
