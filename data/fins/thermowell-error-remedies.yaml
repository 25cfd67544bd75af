id: thermowell-error-remedies
title: Cutting the conduction error of a thermowell
topic: fins
bloom: 3
difficulty: medium
source: IES 1997

parts:
  - type: msq
    ask: A thermowell in a hot gas line reads low because heat is conducted to the pipe wall. Which changes reduce this error?
    right:
      - Making the well of steel in place of copper
      - Making the well longer
      - Making the wall of the well thinner
      - Lagging the pipe around the well
      - Raising the gas speed past the well
    wrong:
      - Making the well of aluminium in place of steel
      - Making the well shorter
      - Making the wall of the well thicker
      - Cooling the pipe around the well
      - Sheltering the well from the gas flow
    marks: 2

solution: |
  The error is $(T_g - T_w)/\cosh mL$ with $m = \sqrt{h/(kt)}$. It shrinks with a longer well, a
  thinner wall, a poorer conductor such as steel, and the higher $h$ of faster gas. Lagging brings
  $T_w$ nearer to $T_g$.
