id: two-panels-heat-ratio
title: Comparing the heat through two panels
topic: steady-conduction
bloom: 2
difficulty: easy
source: [IES 2008]

params:
  kA: {from: 0.2, to: 0.9, step: 0.05, unit: W/(m*K)}
  kB: {from: 1, to: 1.8, step: 0.1, unit: W/(m*K)}
  LA: {from: 8, to: 20, step: 2, unit: cm}
  LB: {from: 9, to: 25, step: 2, unit: cm}

steps:
  ratio: kA * LB / (kB * LA)

mistakes:
  resistance-ratio:
    steps: {ratio: kB * LA / (kA * LB)}
    says: That is the ratio of the resistances. Heat flow goes inversely with resistance.
  thickness-inverted:
    steps: {ratio: kA * LA / (kB * LB)}
    says: A thicker panel passes less heat.

text: |
  Panel A (<<LA>> thick, conductivity <<kA>>) and panel B (<<LB>> thick, conductivity <<kB>>) have
  equal areas. They are tested in turn, with the same steady face temperatures.

parts:
  - {type: numerical, ask: Find the ratio $Q_A/Q_B$ of their heat flows., answer: ratio}

solution: |
  With the area and temperature difference fixed, $Q$ is proportional to $k/L$. So
  $Q_A/Q_B = (<<kA bare>>/<<LA bare>>)/(<<kB bare>>/<<LB bare>>) = <<ratio>>$.

examples:
  - given: {kA: 1 W/(m*K), kB: 2 W/(m*K), LA: 10 cm, LB: 10 cm}
    expect: {ratio: 0.5}
