id: emitter-spectra-identify
title: Telling emitters apart by their spectra
topic: radiation
bloom: 2
difficulty: easy
source: IES 2007

params:
  labels:
    rows:
      - name: P, Q, R
        black: P
        grey: Q
        bands: R
      - name: P, R, Q
        black: P
        grey: R
        bands: Q
      - name: Q, P, R
        black: Q
        grey: P
        bands: R
      - name: Q, R, P
        black: Q
        grey: R
        bands: P
      - name: R, P, Q
        black: R
        grey: P
        bands: Q
      - name: R, Q, P
        black: R
        grey: Q
        bands: P

text: |
  The graph shows the spectral emissive power of three emitters at one temperature.

figure: ../figures/emitter-spectra.svg

parts:
  - type: mcq
    ask: Which curves belong to the black, the grey and the selective emitter, in that order?
    right:
      - <<labels>>
    wrong:
      - <<labels_black>>, <<labels_bands>>, <<labels_grey>>
      - <<labels_grey>>, <<labels_black>>, <<labels_bands>>
      - <<labels_grey>>, <<labels_bands>>, <<labels_black>>
      - <<labels_bands>>, <<labels_black>>, <<labels_grey>>
      - <<labels_bands>>, <<labels_grey>>, <<labels_black>>

solution: |
  Nothing emits more than a black body, so it is the highest curve, <<labels_black>>. The grey
  curve, <<labels_grey>>, is a fixed fraction of it at every wavelength. The selective emitter,
  <<labels_bands>>, radiates in separate bands.
