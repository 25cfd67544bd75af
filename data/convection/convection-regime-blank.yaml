id: convection-regime-blank
title: The kind of convection from the ratio of buoyancy to inertia
topic: convection
bloom: 2
difficulty: easy
source: University examination

params:
  case:
    rows:
      - {name: close to 1, accept: mixed|mixed convection|combined|combined convection|combined free and forced|combined forced and free|mixed free and forced|mixed forced and free|combined natural and forced|combined forced and natural|mixed (combined)|both free and forced|both natural and forced|free and forced|forced and free|natural and forced|forced and natural, reject: free|natural|forced}
      - {name: far above 1, accept: free|natural|free convection|natural convection|free or natural|natural or free|natural (free)|free (natural)|free/natural|purely free|pure free|purely natural|pure natural|buoyancy-driven, reject: forced|mixed}
      - {name: far below 1, accept: forced|forced convection|purely forced|pure forced, reject: free|natural|mixed}

parts:
  - type: text
    ask: Where $Gr/Re^2$ is <<case>>, the heat transfer is treated as ______ convection.
    accept: [<<case_accept>>]
    reject: [<<case_reject>>]

solution: |
  $Gr/Re^2$ compares buoyancy with inertia. Far below 1 the convection is forced, far above 1 it is free, and
  near 1 both matter: it is mixed.
