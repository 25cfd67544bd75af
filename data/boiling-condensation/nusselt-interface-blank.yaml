id: nusselt-interface-blank
title: Assumptions in Nusselt's theory of condensation
topic: boiling-condensation
bloom: 1
difficulty: medium
source: University examination

params:
  case:
    rows:
      - {name: a, ask: 'In Nusselt''s theory of condensation, the free surface of the film is at the ______ temperature.', accept: saturation|saturated|saturation temperature|vapour saturation|vapor saturation|saturated vapour|saturated vapor|vapour|vapor|Tsat, reject: wall|film|mean|ambient}
      - {name: b, ask: 'In Nusselt''s theory of condensation, the shear stress of the vapour on the film is taken to be ______.', accept: zero|0|negligible|nil|neglected|ignored|insignificant|absent|negligibly small|none, reject: maximum|infinite|large}
      - {name: c, ask: 'In Nusselt''s theory of condensation, the temperature profile across the film is taken to be ______.', accept: linear|linearly varying|a straight line|straight line|straight, reject: parabolic|uniform|exponential|logarithmic}

parts:
  - {type: text, ask: <<case_ask>>, accept: [<<case_accept>>], reject: [<<case_reject>>]}

solution: |
  Nusselt took the free surface to be at the saturation temperature, with zero shear from the vapour. Heat crosses the
  film by conduction alone, so the temperature profile is linear.
