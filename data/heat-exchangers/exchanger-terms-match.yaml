id: exchanger-terms-match
title: The vocabulary of heat exchangers
topic: heat-exchangers
bloom: 1
difficulty: easy
source: IES 1994

parts:
  - type: match
    ask: Match each term with its meaning.
    headings: [Term, Meaning]
    pairs:
      - [Number of transfer units, Dimensionless thermal size]
      - [Regenerator, Streams take turns to pass through one matrix]
      - [Recuperator, Streams flow steadily on either side of a wall]
      - [Fouling factor, Resistance of deposits on a surface]
      - [Effectiveness, Actual duty over the greatest possible duty]
      - [Correction factor, True mean difference over the counterflow LMTD]
      - [Dropwise promoter, Additive that stops condensate wetting a wall]

solution: |
  $NTU = UA/C_{min}$ measures size, and effectiveness is $Q/Q_{max}$. A regenerator stores heat
  between periodic flows; a recuperator passes it through a wall. The fouling factor is the
  resistance of scale, and $F$ corrects the counterflow LMTD. A promoter makes a surface
  non-wetting, so that vapour condenses in drops.
