id: how-fins-work
title: How fins raise the heat flow
topic: fins
bloom: 1
difficulty: easy
source: [IES 2008, IES 2010]

parts:
  - type: mcq
    ask: Fins are added to a wall whose temperature is fixed. What is the main reason that it now loses more heat?
    right:
      - More surface is in contact with the fluid
      - The area for convection is made larger
      - Heat is spread over a bigger wetted area
    wrong:
      - The surface coefficient is made much larger
      - The temperature difference is made larger
      - The wall's conductivity is raised
      - More heat can be stored in the metal
      - The fluid meets less friction at the wall
      - The fins run hotter than the wall does

solution: |
  In $Q = hA\,\Delta T$ fins raise $A$. They change $h$ little, run cooler than the wall and add
  friction. They leave the wall's conductivity alone, and storage plays no part in a steady state.
