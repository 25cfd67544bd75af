id: solid-angle-and-intensity
title: Solid angle and intensity
topic: radiation
bloom: 2
difficulty: medium
source: [IES 2005, IES 2007]

params:
  ask:
    rows:
      - name: What solid angle does the whole sky subtend at a point on level ground?
        is: $2\pi$ sr
        a: $\pi$ sr
        b: $4\pi$ sr
        c: $\pi/2$ sr
        d: $2\pi$ rad
        e: $\pi$ rad
      - name: What solid angle does a closed vessel subtend at a point inside it?
        is: $4\pi$ sr
        a: $\pi$ sr
        b: $2\pi$ sr
        c: $\pi/2$ sr
        d: $2\pi$ rad
        e: $4\pi$ rad
      - name: >-
          A diffuse surface has emissive power $E$. What is its emitted intensity along the
          normal?
        is: $E/\pi$
        a: $\pi E$
        b: $E/(2\pi)$
        c: $E/(4\pi)$
        d: $2\pi E$
        e: $2E/\pi$
      - name: A diffuse surface emits with intensity $I$. What is its emissive power?
        is: $\pi I$
        a: $I/\pi$
        b: $2\pi I$
        c: $4\pi I$
        d: $I/(2\pi)$
        e: $\pi I/2$

parts:
  - type: mcq
    ask: <<ask>>
    right:
      - <<ask_is>>
    wrong:
      - <<ask_a>>
      - <<ask_b>>
      - <<ask_c>>
      - <<ask_d>>
      - <<ask_e>>

solution: |
  Solid angle is area over radius squared, in steradians: $4\pi$ for a sphere and $2\pi$ for a
  hemisphere. A surface's projected area falls as $\cos\theta$, so a uniform intensity integrates
  over the hemisphere to $E = \pi I$.
