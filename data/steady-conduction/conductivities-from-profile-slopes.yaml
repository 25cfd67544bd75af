id: conductivities-from-profile-slopes
title: Ranking layers from their temperature profile
topic: steady-conduction
bloom: 4
difficulty: medium
source: [GATE 1998]

params:
  wall:
    rows:
      - {name: first, y1: 28, y2: 58, a: $k_1$, b: $k_2$, c: $k_3$}
      - {name: second, y1: 28, y2: 95, a: $k_1$, b: $k_3$, c: $k_2$}
      - {name: third, y1: 50, y2: 58, a: $k_2$, b: $k_1$, c: $k_3$}
      - {name: fourth, y1: 87, y2: 95, a: $k_2$, b: $k_3$, c: $k_1$}
      - {name: fifth, y1: 50, y2: 117, a: $k_3$, b: $k_1$, c: $k_2$}
      - {name: sixth, y1: 87, y2: 117, a: $k_3$, b: $k_2$, c: $k_1$}

text: |
  The figure shows, to scale, the steady temperature through a flat wall of three layers. No heat is
  generated in it.

figure: ../figures/three-layer-profile.svg

parts:
  - type: mcq
    ask: How do the conductivities of the layers compare?
    right: ['<<wall_a>> > <<wall_b>> > <<wall_c>>']
    wrong:
      - <<wall_c>> > <<wall_b>> > <<wall_a>>
      - <<wall_a>> > <<wall_c>> > <<wall_b>>
      - <<wall_b>> > <<wall_a>> > <<wall_c>>
      - <<wall_b>> > <<wall_c>> > <<wall_a>>
      - <<wall_c>> > <<wall_a>> > <<wall_b>>

solution: |
  The flux $k\,|dT/dx|$ is the same in every layer, so the flattest line marks the best conductor and the
  steepest the worst: <<wall_a>> > <<wall_b>> > <<wall_c>>.
