id: two-spheres-emission-ratio
title: Comparing the emission of two spheres
topic: radiation
bloom: 3
difficulty: easy
source: IES 2004

params:
  r1: {from: 2, to: 8, step: 1, unit: cm}
  r2: {from: 9, to: 20, step: 1, unit: cm}
  T1: {from: 900, to: 1500, step: 50, unit: K}
  T2: {from: 500, to: 800, step: 50, unit: K}

steps:
  areas: (r1 / r2)**2
  fluxes: (T1 / T2)**4
  ratio: areas * fluxes

mistakes:
  radius-not-squared:
    steps: {areas: r1 / r2}
    says: The area of a sphere varies as the square of its radius.
  volumes:
    steps: {areas: (r1 / r2)**3}
    says: Emission depends on the surface area, not on the volume.

text: |
  Two grey balls have the same emissivity. Ball P has a radius of <<r1>> and is at <<T1>>; ball Q
  has a radius of <<r2>> and is at <<T2>>.

parts:
  - type: numerical
    ask: Find the total power emitted by P divided by that emitted by Q.
    answer: ratio
    marks: 2

solution: |
  The power is $4\pi r^2 \varepsilon \sigma T^4$. The areas are in the ratio <<areas>> and the
  fourth powers in the ratio <<fluxes>>, and the product is <<ratio>>.

examples:
  - given: {r1: 1 m, r2: 4 m, T1: 4000 K, T2: 2000 K}
    expect: {ratio: 1}
