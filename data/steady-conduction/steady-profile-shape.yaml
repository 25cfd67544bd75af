id: steady-profile-shape
title: Shape of a steady temperature profile
topic: steady-conduction
bloom: 2
difficulty: medium
source: [IES 2000, IES 2007]

params:
  body:
    rows:
      - {name: 'a long solid rod with no heat source, whose surface is held at one temperature', right: Uniform, a: Logarithmic, b: Linear with a slope, c: Parabolic, d: Hyperbolic, why: 'In $T = C_1 \ln r + C_2$ the temperature on the axis must be finite, so $C_1 = 0$'}
      - {name: 'a spherical shell with no heat source, hotter inside than outside', right: Hyperbolic, a: Logarithmic, b: Linear with a slope, c: Parabolic, d: Uniform, why: 'Since $r^2\,dT/dr$ is constant, $T = C_1/r + C_2$'}
      - {name: 'the wall of a long pipe with no heat source, hotter inside than outside', right: Logarithmic, a: Hyperbolic, b: Linear with a slope, c: Parabolic, d: Uniform, why: 'Since $r\,dT/dr$ is constant, $T = C_1 \ln r + C_2$'}
      - {name: 'a long solid wire with uniform heat generation, cooled at its surface', right: Parabolic, a: Logarithmic, b: Linear with a slope, c: Hyperbolic, d: Uniform, why: 'Integrating twice gives $T = T_0 - \dot q r^2/(4k)$'}
      - {name: 'a solid sphere with uniform heat generation, cooled at its surface', right: Parabolic, a: Logarithmic, b: Linear with a slope, c: Hyperbolic, d: Uniform, why: 'Integrating twice gives $T = T_0 - \dot q r^2/(6k)$'}

parts:
  - type: mcq
    ask: With constant conductivity, what is the steady radial temperature profile in <<body>>?
    right: ['<<body_right>>']
    wrong: ['<<body_a>>', '<<body_b>>', '<<body_c>>', '<<body_d>>']

solution: |
  <<body_right>>. <<body_why>>.
