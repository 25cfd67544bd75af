id: thermowell-immersion-length
title: Length of a thermowell for a set accuracy
topic: fins
bloom: 3
difficulty: medium
source: Original

params:
  t: {from: 1, to: 2, step: 0.25, unit: mm}
  k: {from: 15, to: 50, step: 5, unit: W/(m*K)}
  h: {from: 80, to: 200, step: 10, unit: W/(m^2*K)}
  share: {choose: [0.5, 1, 1.5, 2], unit: percent}

steps:
  m: thermowell_parameter(h, k, t)
  mL: acosh(1 / share)
  L: mL / m

mistakes:
  wetted-both-sides:
    steps: {m: sqrt(2 * h / (k * t))}
    says: The steam touches just the outside of the well, so $P/A = 1/t$.
  long-fin:
    steps: {mL: ln(1 / share)}
    says: With an insulated tip the error is $1/\cosh mL$ of the gap, not $e^{-mL}$.

text: |
  A thermowell for a steam line has a thin wall, <<t>> thick, of conductivity <<k>>. The coefficient
  on its outside is <<h>>. Treat it as a fin with an insulated tip, whose section is its perimeter
  times the wall thickness.

parts:
  - type: numerical
    ask: How long must it be for the error at its tip to be <<share>> of the gap between the steam and pipe-wall temperatures?
    answer: L
    unit: mm
    marks: 4

solution: |
  The error is $1/\cosh mL$ of that gap, so a share of <<share>> needs $mL = <<mL>>$. With
  $m = \sqrt{h/(kt)} = <<m>>$, the length is <<L>>.

examples:
  - given: {t: 1 mm, k: 40 W/(m*K), h: 100 W/(m^2*K), share: 2 percent}
    expect: {L: 92.101 mm}
    note: From a numerical solution of the fin equation.
