id: fin-length-reasons
title: Reasoning about the length of a fin
topic: fins
bloom: 4
difficulty: medium
source: Original

parts:
  - type: assertion-reason
    pairs:
      - assertion: Lengthening a uniform fin beyond $mL = 3$ adds hardly any heat transfer.
        reason: The outer part of such a fin is almost at the temperature of the fluid.
        key: explains
        says: Surface with no excess temperature sheds no heat; $\tanh 3 = 0.995$.
      - assertion: The efficiency of a uniform fin falls as it is made longer.
        reason: Fin efficiency is a ratio of two heat rates and has no unit.
        key: unrelated
        says: Both are true, but the efficiency falls because the added surface is cooler.
      - assertion: The efficiency of a uniform fin falls as it is made longer.
        reason: A longer fin with an insulated tip transfers less heat than a shorter one.
        key: reason-false
        says: The heat rate still rises, as $\tanh mL$, though more slowly than the area.
      - assertion: The length that gives a fin its highest efficiency also gives it its highest heat rate.
        reason: The efficiency of a fin with an insulated tip tends to one as its length tends to zero.
        key: assertion-false
        says: A fin of no length is perfectly efficient and adds nothing.

solution: |
  With an insulated tip the heat rate varies as $\tanh mL$, which rises towards one as the outer part
  nears the fluid temperature. The efficiency, the pure number $\tanh(mL)/(mL)$, starts from one and
  falls, since each added length is cooler than the last.
