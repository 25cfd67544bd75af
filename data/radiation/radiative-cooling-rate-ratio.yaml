id: radiative-cooling-rate-ratio
title: How radiative cooling slows down
topic: radiation
bloom: 3
difficulty: medium
source: IES 2003

params:
  T1: {from: 520, to: 700, step: 10, unit: K}
  T2: {from: 380, to: 480, step: 10, unit: K}
  T0: {from: 290, to: 310, step: 5, unit: K}

steps:
  ratio: (T2**4 - T0**4) / (T1**4 - T0**4)

mistakes:
  surroundings-left-out:
    steps: {ratio: (T2 / T1)**4}
    says: The body also absorbs radiation from the walls.
  linear-law:
    steps: {ratio: (T2 - T0) / (T1 - T0)}
    says: Radiation follows the fourth powers of the temperatures, not their difference.

text: |
  A small grey casting of constant specific heat cools in a large vacuum chamber whose walls are
  at <<T0>>. It starts at <<T1>>, and its temperature stays uniform.

parts:
  - type: numerical
    ask: When it has reached <<T2>>, what percentage of its initial rate of cooling remains?
    answer: ratio
    unit: percent
    marks: 2
    bounds: [0, 1]

solution: |
  The rate of cooling is proportional to the net radiation, and so to $T^4 - T_{wall}^4$. The
  ratio is $(<<T2 bare>>^4 - <<T0 bare>>^4)/(<<T1 bare>>^4 - <<T0 bare>>^4)$, or <<ratio>>.

examples:
  - given: {T1: 500 K, T2: 400 K, T0: 300 K}
    expect: {ratio: 32.169 percent}
