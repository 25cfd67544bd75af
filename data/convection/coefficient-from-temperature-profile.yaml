id: coefficient-from-temperature-profile
title: Local coefficient from a measured temperature profile
topic: convection
bloom: 3
difficulty: medium
source: [GATE 2009]

params:
  T_s: {from: 60, to: 90, step: 5, unit: degC}
  T_inf: {from: 15, to: 35, step: 5, unit: degC}
  b: {from: 0.4, to: 2.5, step: 0.1, unit: mm}
  k: {choose: [0.14, 0.26, 0.42, 0.64], unit: W/(m*K)}

steps:
  gradient: (T_s - T_inf) / b
  h: k * gradient / (T_s - T_inf)

mistakes:
  gradient-away-from-wall:
    steps: {gradient: (T_s - T_inf) / (b * e)}
    says: The gradient is needed at the wall, $y = 0$, and not at $y = b$.
  wall-temperature-alone:
    steps: {h: k * gradient / (T_s - 273.15 * kelvin)}
    says: The flux is divided by $T_s - T_\infty$, not by the wall temperature.

text: |
  A liquid of conductivity <<k>> streams at $T_\infty = <<T_inf>>$ past a wall held at
  $T_s = <<T_s>>$. At one station, readings at distances $y$ from the wall fit
  $T = T_\infty + (T_s - T_\infty)\,e^{-y/b}$ with $b = <<b>>$.

parts:
  - {type: numerical, ask: Find the convection coefficient at that station., answer: h, unit: W/(m^2*K), marks: 2}

solution: |
  The liquid is at rest on the wall, so heat enters it by conduction. The gradient there has the
  size $(T_s - T_\infty)/b = <<gradient>>$. Equating $k$ times this to $h(T_s - T_\infty)$ gives
  $h = k/b = <<h>>$.

examples:
  - given: {T_s: 100 degC, T_inf: 30 degC, b: 1 m, k: 1 W/(m*K)}
    expect: {h: 1.0 W/(m^2*K)}
