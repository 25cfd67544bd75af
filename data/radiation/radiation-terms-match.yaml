id: radiation-terms-match
title: The vocabulary of radiating surfaces
topic: radiation
bloom: 1
difficulty: easy
source: [IES 1996, IES 2002]

parts:
  - type: match
    ask: Match each item with its description.
    headings: [Item, Description]
    pairs:
      - [Window glass, Solid that passes short waves and blocks long ones]
      - [Carbon dioxide, Fluid that emits and absorbs in separate bands]
      - [Grey surface, 'Emissivity below one, equal at all wavelengths']
      - [Radiosity, All the radiation leaving unit area]
      - [Irradiation, All the radiation arriving on unit area]
      - [Black surface, Absorbs everything that reaches it]
      - [Specular surface, Sends each ray off at its angle of incidence]

solution: |
  Glass transmits sunlight but not long-wave radiation, and carbon dioxide is active only in
  bands. Radiosity is emitted plus reflected radiation; irradiation is what arrives. A black
  surface absorbs all, a grey one has a constant spectral emissivity, and a specular one reflects
  like a mirror.
