id: upright-cylinder-statements
title: Free convection on upright cylinders and plates
topic: convection
bloom: 2
difficulty: medium
source: [IES 2008]

parts:
  - type: statements
    ask: A hot upright cylinder stands in still air. Which of these statements are true?
    right:
      - If it is wide, its layer flows in the same pattern as that on a plate of the same height.
      - Its boundary layer starts at the bottom.
      - Whether its layer turns turbulent depends on the Rayleigh number.
      - The air moves fastest at a short distance from its surface.
    wrong:
      - If it is as thin as a wire, a plate correlation overestimates its coefficient.
      - While the layer is laminar, doubling the height doubles the heat loss.
      - The expansion coefficient of the air is the reciprocal of its Celsius temperature.
      - While the layer is laminar, the heat loss is proportional to the temperature difference.

solution: |
  The layer grows from the bottom, with its peak speed between the wall and the quiet air, and turns
  turbulent near $Ra = 10^9$. A wide cylinder has the flow pattern of a plate, and so its coefficient; on a
  wire, curvature raises the coefficient. Laminar heat loss goes as $L^{3/4} \Delta T^{5/4}$. For a gas
  $\beta = 1/T$ in kelvin.
