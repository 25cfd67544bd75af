id: poorest-conductor-of-four
title: Comparing layers of four materials
topic: modes
bloom: 2
difficulty: easy
source: [GATE 1996, IES 2008]

params:
  group:
    rows:
      - {name: solids, worst: Mineral wool, b: Fireclay brick, c: Carbon steel, best: Aluminium}
      - {name: mixed, worst: Still air, b: Still water, c: Lead, best: Copper}
      - {name: building, worst: Cork board, b: Window glass, c: Granite, best: Cast iron}
      - {name: workshop, worst: Polyurethane foam, b: Dense concrete, c: Stainless steel, best: Yellow brass}
  case:
    choose:
      - needs the largest temperature difference to conduct a given heat flux
      - conducts the least heat under a given temperature difference
      - has the steepest temperature gradient when all carry the same flux

parts:
  - type: mcq
    ask: Four layers near room temperature have the same thickness and area. Which one <<case>>?
    right: ['<<group_worst>>']
    wrong: ['<<group_b>>', '<<group_c>>', '<<group_best>>']

solution: |
  By Fourier's law $q = k\,\Delta T/L$, so the lowest conductivity gives the least flux for a given
  $\Delta T$, and the largest $\Delta T$ and gradient for a given flux. In rising order of conductivity:
  <<group_worst>>; <<group_b>>; <<group_c>>; <<group_best>>.
