id: what-moves-the-critical-radius
title: What the critical radius depends on
topic: critical-insulation
bloom: 2
difficulty: easy
source: Original

parts:
  - type: msq
    ask: Which of these changes, each made alone, would enlarge the critical radius of the covering on a hot wire?
    right:
      - A covering of higher conductivity
      - A lower outer surface coefficient
      - Still air in place of a strong draught
    wrong:
      - A wire of higher conductivity
      - A higher outer surface coefficient
      - A covering of lower conductivity
      - A longer run of the same wire
      - A strong draught in place of still air

solution: |
  In $r_c = k/h$, $k$ belongs to the covering and $h$ to its outer surface. A draught raises $h$.
  The length and the metal of the wire do not appear.
