id: fin-behaviour-statements
title: How heat flows in a fin
topic: fins
bloom: 2
difficulty: medium
source: IES 1996

parts:
  - type: statements
    ask: A uniform fin on a hot wall is cooled steadily by air, with a constant coefficient. Which statements are correct?
    right:
      - The heat conducted along the fin falls from root to tip.
      - The fin may be made of a better conductor than the wall.
      - Its efficiency does not depend on the temperature of the base.
      - Its effectiveness can be far greater than one.
    wrong:
      - Its temperature falls in a straight line from root to tip.
      - Each centimetre of its length gives the air the same heat.
      - Its efficiency rises when the air is blown faster.
      - It would be just as effective on the other side of the wall, in flowing water.

solution: |
  Heat leaks from the sides, so the conducted heat, the slope and the local loss all fall towards the
  tip. Efficiency and effectiveness depend on $h$, $k$ and the shape, and not on temperatures. Both
  fall as $h$ rises, in faster air or in water. Effectiveness is often above ten, and aluminium fins
  on steel tubes are common.
