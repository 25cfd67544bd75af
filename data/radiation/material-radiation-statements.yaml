id: material-radiation-statements
title: How real materials treat radiation
topic: radiation
bloom: 2
difficulty: medium
source: IES 1998

parts:
  - type: statements
    ask: Consider these statements about the radiation that bodies near room temperature emit.
    marks: 2
    right:
      - Clean, polished metals reflect most of it.
      - Most electrically non-conducting solids have a low reflectivity.
      - Gases reflect practically none of it.
      - Water vapour absorbs it in certain bands of wavelength.
    wrong:
      - Oxidising a bright metal lowers its emissivity.
      - Nitrogen and oxygen are strong emitters of it.
      - White paint is a poor emitter of it.
      - A sheet of window glass transmits most of it.

solution: |
  At long wavelengths, bright metals reflect well and emit little until they oxidise.
  Non-conductors, including white paint and glass, absorb and emit strongly and reflect little.
  Gases hardly reflect. Nitrogen and oxygen are transparent, while water vapour and carbon dioxide
  absorb in bands.
