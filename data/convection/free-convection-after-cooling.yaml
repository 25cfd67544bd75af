id: free-convection-after-cooling
title: Nusselt number of a wall after it has cooled
topic: convection
bloom: 3
difficulty: medium
source: [IES 2002]

params:
  Nu1: {from: 40, to: 90, step: 2}
  T1: {from: 110, to: 180, step: 10, unit: degC}
  T2: {from: 35, to: 60, step: 5, unit: degC}
  T_inf: {choose: [20, 25], unit: degC}

steps:
  ratio: (T2 - T_inf) / (T1 - T_inf)
  Nu2: Nu1 * ratio**0.25

mistakes:
  linear:
    steps: {Nu2: Nu1 * ratio}
    says: The Nusselt number follows the fourth root of the temperature difference.
  turbulent-power:
    steps: {Nu2: Nu1 * ratio**(1 / 3)}
    says: The cube root is for a turbulent layer; a laminar one has the fourth root.
  wall-temperatures:
    steps: {ratio: (T2 - 273.15 * kelvin) / (T1 - 273.15 * kelvin)}
    says: The Grashof number contains the excess of the wall over the air.

text: |
  The upright side of a small oven, at <<T1>>, has a mean Nusselt number of <<Nu1>> in quiet air at
  <<T_inf>>. Some hours after shutdown it is at <<T2>>. The boundary layer is laminar at both times.
  Treat every property of the air, $\beta$ included, as unchanged.

parts:
  - {type: numerical, ask: Find the later Nusselt number., answer: Nu2, marks: 2}

solution: |
  In laminar free convection $Nu \propto Ra^{1/4} \propto (T_s - T_\infty)^{1/4}$. The excess
  temperature is multiplied by <<ratio>>, so $Nu = <<Nu1>> \times <<ratio>>^{1/4} = <<Nu2>>$.

examples:
  - given: {Nu1: 48, T1: 180 degC, T2: 30 degC, T_inf: 20 degC}
    expect: {Nu2: 24.0}
