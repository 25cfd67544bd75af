id: layer-temperature-drop-ratios
title: How three equal layers share a temperature drop
topic: steady-conduction
bloom: 3
difficulty: easy
source: [IES 2008, IES 2009]

params:
  k1: {from: 0.9, to: 1.8, step: 0.1, unit: W/(m*K)}
  k2: {from: 0.12, to: 0.3, step: 0.02, unit: W/(m*K)}
  k3: {from: 0.5, to: 0.8, step: 0.05, unit: W/(m*K)}

steps:
  first: k3 / k1
  second: k3 / k2

mistakes:
  drop-follows-conductivity:
    steps: {first: k1 / k3, second: k2 / k3}
    says: The better conductor needs the smaller drop to pass the same flux.
  share-of-the-total:
    steps: {first: 1 / (1 + k1 / k2 + k1 / k3), second: 1 / (1 + k2 / k1 + k2 / k3)}
    says: That is the layer's share of the whole drop, not its ratio to the drop in layer 3.

text: |
  Heat passes steadily through three flat courses of brick, one after another, all equally thick.
  Their conductivities are $k_1 = <<k1>>$, $k_2 = <<k2>>$ and $k_3 = <<k3>>$, and the temperature
  falls across them by $\Delta T_1$, $\Delta T_2$ and $\Delta T_3$.

parts:
  - {type: numerical, ask: Find $\Delta T_1/\Delta T_3$., answer: first}
  - {type: numerical, ask: Find $\Delta T_2/\Delta T_3$., answer: second}

solution: |
  The flux and the thickness are common to all three, so $\Delta T = qL/k$ goes as $1/k$. Hence
  $\Delta T_1/\Delta T_3 = k_3/k_1 = <<first>>$ and $\Delta T_2/\Delta T_3 = k_3/k_2 = <<second>>$.

examples:
  - given: {k1: 1 W/(m*K), k2: 2 W/(m*K), k3: 4 W/(m*K)}
    expect: {first: 4, second: 2}
  - given: {k1: 3 W/(m*K), k3: 2 W/(m*K)}
    expect: {first: 0.66667}
