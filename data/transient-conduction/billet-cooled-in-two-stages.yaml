id: billet-cooled-in-two-stages
title: A billet cooled first by a spray and then by air
topic: transient-conduction
bloom: 3
difficulty: medium
source: University examination

params:
  d: {from: 30, to: 60, step: 5, unit: mm}
  L: {from: 100, to: 200, step: 20, unit: mm}
  k: {from: 40, to: 60, step: 5, unit: W/(m*K)}
  rho: {value: 7800, unit: kg/m^3}
  c: {from: 460, to: 560, step: 20, unit: J/(kg*K)}
  h1: {from: 150, to: 250, step: 25, unit: W/(m^2*K)}
  h2: {from: 20, to: 40, step: 5, unit: W/(m^2*K)}
  T_i: {from: 700, to: 850, step: 50, unit: degC}
  T_1: {from: 350, to: 500, step: 50, unit: degC}
  T_2: {from: 80, to: 140, step: 20, unit: degC}
  T_inf: {from: 25, to: 35, step: 5, unit: degC}

steps:
  Lc: {expr: d * L / (4 * L + 2 * d), unit: mm}
  Bi: h1 * Lc / k
  tau1: rho * c * Lc / h1
  tau2: rho * c * Lc / h2
  t1: tau1 * ln((T_i - T_inf) / (T_1 - T_inf))
  t2: tau2 * ln((T_1 - T_inf) / (T_2 - T_inf))
  total: t1 + t2

require: [Bi < 0.08, t1 > 0.04 * total]

mistakes:
  ends-left-out:
    steps: {Lc: d / 4}
    says: The two end faces are cooled too.
  radius-as-length:
    steps: {Lc: d / 2}
    says: The length in a lumped model is the volume over the cooled area.
  restarted-from-furnace:
    steps: {t2: tau2 * ln((T_i - T_inf) / (T_2 - T_inf))}
    says: The second stage starts from the temperature at which the spray stops.

text: |
  A steel billet, <<d>> in diameter and <<L>> long, leaves a furnace at <<T_i>>. A water spray, with
  a coefficient of <<h1>>, cools it to <<T_1>>. It then cools in air, with a coefficient of <<h2>>,
  to <<T_2>>. Spray and air are both at <<T_inf>> and act on the whole surface, ends included. The
  steel has conductivity <<k>>, density <<rho>> and specific heat <<c>>.

figure: ../figures/two-stage-cooling.svg

parts:
  - type: numerical
    ask: Find the Biot number in the spray, based on volume over surface area.
    answer: Bi
    marks: 3
    scheme:
      - {marks: 2, for: 'The volume over the area, with both ends'}
      - {marks: 1, for: The Biot number}
  - type: numerical
    ask: Treating the billet as lumped, find the time in the spray.
    answer: t1
    unit: s
    marks: 3
    scheme:
      - {marks: 1, for: The time constant}
      - {marks: 2, for: The time from the exponential law}
  - type: numerical
    ask: Find the time in the air.
    answer: t2
    unit: s
    marks: 3
    scheme:
      - {marks: 1, for: The new time constant}
      - {marks: 2, for: 'The time, starting from the end of the first stage'}
  - {type: numerical, ask: Find the whole cooling time., answer: total, unit: min}

solution: |
  With the ends, $L_c = V/A = dL/(4L + 2d) = <<Lc>>$. So $Bi = hL_c/k = <<Bi>>$ in the spray and less
  in air, and the lumped model holds. The time constants $\rho c L_c/h$ are <<tau1>> and <<tau2>>.
  Each stage takes $\tau \ln(\theta_{start}/\theta_{end})$, with $\theta = T - T_\infty$: <<t1>> in
  the spray and <<t2>> in the air, or <<total>> in all.

examples:
  - given: {d: 50 mm, L: 200 mm, k: 60 W/(m*K), rho: 800 kg/m^3, c: 200 J/(kg*K), h1: 20 W/(m^2*K), h2: 20 W/(m^2*K), T_i: 800 degC, T_1: 500 degC, T_2: 100 degC, T_inf: 30 degC}
    expect: {t1: 43.881 s, t2: 169.27 s, total: 213.15 s}
