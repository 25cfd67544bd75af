id: exchanger-profile-shapes
title: Recognising an exchanger from its temperature profiles
topic: heat-exchangers
bloom: 2
difficulty: medium
source: [IES 1994, IES 1997, IES 2001, IES 2008, IES 2010]

params:
  case:
    rows:
      - name: two sloping straight lines, parallel to each other
        is: Counterflow with equal capacity rates
        a: Counterflow with unequal capacity rates
        b: Parallel flow with equal capacity rates
        c: A vapour condensing against a liquid coolant
        d: A liquid boiling against a hot gas
        e: Parallel flow with unequal capacity rates
      - name: a level upper line, and a lower curve that bends towards it
        is: A vapour condensing against a liquid coolant
        a: Counterflow with equal capacity rates
        b: Parallel flow with equal capacity rates
        c: A vapour condensing against a boiling liquid
        d: A liquid boiling against a hot gas
        e: Parallel flow with a capacity ratio of one half
      - name: a level lower line, and an upper curve that bends towards it
        is: A liquid boiling against a hot gas
        a: Counterflow with equal capacity rates
        b: Parallel flow with equal capacity rates
        c: A vapour condensing against a liquid coolant
        d: A vapour condensing against a boiling liquid
        e: Parallel flow with a capacity ratio of one half
      - name: two curves that are mirror images, one falling and one rising towards the same level
        is: Parallel flow with equal capacity rates
        a: Counterflow with equal capacity rates
        b: Counterflow with unequal capacity rates
        c: A vapour condensing against a liquid coolant
        d: A liquid boiling against a hot gas
        e: Parallel flow with unequal capacity rates
      - name: two curves that both fall from left to right, with a gap that narrows
        is: Counterflow with unequal capacity rates
        a: Counterflow with equal capacity rates
        b: Parallel flow with equal capacity rates
        c: A vapour condensing against a liquid coolant
        d: A liquid boiling against a hot gas
        e: Parallel flow with unequal capacity rates

parts:
  - type: mcq
    ask: >-
      The temperatures of the two streams are plotted along an exchanger with a uniform overall
      coefficient. The graph shows <<case>>. What does it describe?
    right:
      - <<case_is>>
    wrong:
      - <<case_a>>
      - <<case_b>>
      - <<case_c>>
      - <<case_d>>
      - <<case_e>>

solution: |
  A stream that changes phase gives a level line: the upper one if it condenses, the lower one if
  it boils. In parallel flow the profiles slope towards each other, as mirror images if the
  capacity rates are equal. In counterflow they slope the same way; equal capacity rates keep the
  gap, and so the slopes, constant, while unequal ones give curves with a changing gap.
