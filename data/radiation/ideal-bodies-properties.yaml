id: ideal-bodies-properties
title: Absorptivity, reflectivity and transmissivity of ideal bodies
topic: radiation
bloom: 1
difficulty: easy
source: IES 1992

params:
  body:
    rows:
      - name: a perfectly diathermanous (transparent) body
        is: $\alpha = 0$, $\rho = 0$, $\tau = 1$
        a: $\alpha = 1$, $\rho = 0$, $\tau = 0$
        b: $\alpha = 0$, $\rho = 1$, $\tau = 0$
      - name: a black body
        is: $\alpha = 1$, $\rho = 0$, $\tau = 0$
        a: $\alpha = 0$, $\rho = 0$, $\tau = 1$
        b: $\alpha = 0$, $\rho = 1$, $\tau = 0$
      - name: a perfectly white body
        is: $\alpha = 0$, $\rho = 1$, $\tau = 0$
        a: $\alpha = 1$, $\rho = 0$, $\tau = 0$
        b: $\alpha = 0$, $\rho = 0$, $\tau = 1$

parts:
  - type: mcq
    ask: >-
      Which absorptivity $\alpha$, reflectivity $\rho$ and transmissivity $\tau$ describe
      <<body>>?
    right:
      - <<body_is>>
    wrong:
      - <<body_a>>
      - <<body_b>>
      - $\alpha = 0.5$, $\rho = 0.5$, $\tau = 0$
      - $\alpha = 0$, $\rho = 1$, $\tau = 1$
      - $\alpha = 0.5$, $\rho = 0$, $\tau = 0.5$

solution: |
  The three shares add up to one. A black body absorbs all ($\alpha = 1$), a white body reflects
  all ($\rho = 1$), and a diathermanous body transmits all ($\tau = 1$).
