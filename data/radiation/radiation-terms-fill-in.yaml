id: radiation-terms-fill-in
title: Naming the quantities of radiation
topic: radiation
bloom: 1
difficulty: easy
source: [IES 1996, IES 2003]

params:
  term:
    rows:
      - name: >-
          The fraction of the radiation leaving one surface that strikes another directly is
          called the ______.
        accept: >-
          view factor|shape factor|configuration factor|angle factor|form factor|geometric
          factor|geometrical factor|radiation shape factor|radiation view factor|geometric shape
          factor|geometry factor|radiation configuration factor
        word: view factor
      - name: >-
          The total radiation, emitted and reflected, that leaves unit area of a surface in unit
          time is its ______.
        accept: radiosity|total radiosity
        word: radiosity
      - name: >-
          The total radiation that arrives on unit area of a surface in unit time is called the
          ______.
        accept: irradiation|irradiance|total irradiation|total irradiance
        word: irradiation
      - name: >-
          The emissive power of a surface divided by that of a black body at the same temperature
          is its ______.
        accept: emissivity|emittance|total emissivity|total hemispherical emissivity
        word: emissivity

parts:
  - type: text
    ask: <<term>>
    accept: [<<term_accept>>]

solution: |
  The term is *<<term_word>>*.
