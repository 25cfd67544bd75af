id: lumped-model-reasons
title: Reasoning about the lumped model
topic: transient-conduction
bloom: 4
difficulty: medium
source: [IES 2004, IES 2010]

parts:
  - type: assertion-reason
    pairs:
      - assertion: A thin aluminium sheet cooling in air has nearly one temperature through its thickness.
        reason: The resistance of the air film is far greater than the conduction resistance of the sheet.
        key: explains
        says: Nearly all of the temperature drop then lies in the film.
      - assertion: Temperature gradients inside a lumped body are neglected.
        reason: A body of high conductivity is lumped whatever its size and surface coefficient.
        key: reason-false
        says: The test is $hL_c/k$, in which size and coefficient count as much as conductivity.
      - assertion: A steel ball that is lumped in still air must also be lumped in a violent water quench.
        reason: The Biot number is proportional to the surface coefficient.
        key: assertion-false
        says: A quench can raise the Biot number a hundredfold or more.
      - assertion: A small copper ball cooling in air has nearly one temperature throughout.
        reason: The time constant of a lumped body is proportional to its specific heat.
        key: unrelated
        says: Both are true, but the specific heat is not in the Biot number.

solution: |
  A body is nearly uniform when its film resistance far exceeds its conduction resistance, that is
  when $Bi = hL_c/k < 0.1$. Size and coefficient matter as well as conductivity. The specific heat
  affects how fast it cools, and not whether it is uniform.
