id: largest-lumped-body
title: The largest body that may be treated as lumped
topic: transient-conduction
bloom: 3
difficulty: easy
source: Original

params:
  body:
    rows:
      - {name: sphere, size: diameter, n: 6}
      - {name: long cylinder, size: diameter, n: 4}
      - {name: cube, size: side, n: 6}
      - {name: large plate, size: thickness, n: 2}
    implied: [n]
  k: {from: 15, to: 60, step: 5, unit: W/(m*K)}
  h: {from: 120, to: 480, step: 20, unit: W/(m^2*K)}
  Bi: {value: 0.1}

steps:
  Lc: {expr: Bi * k / h, unit: mm}
  size: body_n * Lc

mistakes:
  length-as-size:
    steps: {size: Lc}
    says: That is the volume over the area, which is smaller than the size asked for.
  size-halved-or-doubled:
    steps: {size: 3 * Lc if body_n == 6 else (2 * Lc if body_n == 4 else 4 * Lc)}
    says: $V/A$ is $d/6$ for a sphere or cube, $d/4$ for a long cylinder and half the thickness of a plate.

text: |
  A <<body>> of steel, of conductivity <<k>>, is to be cooled on all sides with a coefficient of <<h>>.
  A lumped model is acceptable up to a Biot number of <<Bi>>, based on volume over surface area.

parts:
  - {type: numerical, ask: Find the greatest <<body_size>> for which it is acceptable., answer: size, unit: mm, marks: 2}

solution: |
  The limit is $V/A = Bi\,k/h = <<Lc>>$. For a <<body>> the <<body_size>> is <<body_n>> times $V/A$, or
  <<size>>.

examples:
  - given: {body: sphere, k: 40 W/(m*K), h: 200 W/(m^2*K)}
    expect: {size: 120 mm}
