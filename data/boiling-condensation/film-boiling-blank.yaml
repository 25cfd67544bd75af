id: film-boiling-blank
title: How heat crosses a vapour film
topic: boiling-condensation
bloom: 1
difficulty: easy
source: University examination

params:
  case:
    rows:
      - {name: a, ask: 'In film boiling, heat crosses the vapour by conduction and convection and, on a very hot surface, also by ______.', accept: radiation|thermal radiation|radiative heat transfer|radiation heat transfer|radiative transfer, reject: nucleation|evaporation|condensation}
      - {name: b, ask: 'In film boiling, heat must cross a continuous layer of ______ that covers the surface.', accept: vapour|vapor|steam|vapour film|vapor film|vapours|vapors|vapour layer|vapor layer|vapour blanket|vapor blanket|water vapour|water vapor|superheated vapour|gas, reject: liquid|water|scale|air}
      - {name: c, ask: 'The point of least heat flux, at which stable film boiling begins, is named after ______.', accept: Leidenfrost|Leidenfrost's|Leidenfrost point|Johann Leidenfrost|Johann Gottlob Leidenfrost, reject: Nusselt|Rohsenow|Nukiyama}

parts:
  - {type: text, ask: <<case_ask>>, accept: [<<case_accept>>], reject: [<<case_reject>>]}

solution: |
  Beyond the Leidenfrost point a layer of vapour covers the surface. Heat crosses it by conduction and convection, and
  increasingly by radiation as the surface gets hotter.
