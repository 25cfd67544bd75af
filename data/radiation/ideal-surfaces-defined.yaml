id: ideal-surfaces-defined
title: Black, grey, diffuse and specular surfaces
topic: radiation
bloom: 1
difficulty: easy
source: [GATE 1997, IES 2002]

params:
  kind:
    rows:
      - name: grey
        is: Its emissivity is the same at every wavelength
        a: It reflects none of the radiation that it receives
        b: Its intensity is the same in every direction
        c: It reflects each ray at the angle of incidence
      - name: black
        is: It absorbs all the radiation that it receives
        a: It emits none of the radiation that it absorbs
        b: Its emissive power is the same at every temperature
        c: It reflects each ray at the angle of incidence
      - name: diffuse
        is: Its intensity is the same in every direction
        a: It reflects none of the radiation that it receives
        b: Its emissivity is the same at every wavelength
        c: It reflects each ray at the angle of incidence
      - name: specular
        is: It reflects each ray at the angle of incidence
        a: It absorbs all the radiation that it receives
        b: Its intensity is the same in every direction
        c: Its emissivity is the same at every wavelength

parts:
  - type: mcq
    ask: In radiation, what is meant by calling a surface <<kind>>?
    right:
      - <<kind_is>>
    wrong:
      - <<kind_a>>
      - <<kind_b>>
      - <<kind_c>>
      - It lets all radiation pass through it
      - It emits equal power at every wavelength

solution: |
  A black surface absorbs everything. A grey one has an emissivity that does not vary with
  wavelength, though its emitted power does. A diffuse one has the same intensity in all
  directions, and a specular one reflects like a mirror. A body that passes everything is
  transparent.
