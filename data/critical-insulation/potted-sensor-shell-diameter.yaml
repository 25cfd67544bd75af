id: potted-sensor-shell-diameter
title: Size of the shell round a spherical sensor
topic: critical-insulation
bloom: 3
difficulty: easy
source: [IES 1996, IES 2008]

params:
  r1: {from: 3, to: 7, step: 0.5, unit: mm}
  k: {from: 0.04, to: 0.2, step: 0.01, unit: W/(m*K)}
  h: {from: 9, to: 20, step: 1, unit: W/(m^2*K)}

steps:
  r_c: {expr: 'critical_radius_sphere(k, h)', unit: mm}
  D: 2 * r_c

require: [r_c > 1.4 * r1]

mistakes:
  cylinder-formula:
    steps: {r_c: k / h}
    says: For a sphere the critical radius is $2k/h$, and the diameter is twice that.
  radius-added:
    steps: {D: 2 * (r_c + r1)}
    says: $2k/h$ is measured from the centre, so the sensor's radius is not added.
  thickness-doubled:
    steps: {D: 2 * (r_c - r1)}
    says: That is twice the thickness of the shell, and leaves out the sensor.

text: |
  A spherical sensor of radius <<r1>> warms up in use. It will be potted in a concentric shell of
  conductivity <<k>>, whose surface gives heat to the air with a coefficient of <<h>>.

parts:
  - type: numerical
    ask: What outside diameter of shell carries off the most heat at a given sensor temperature?
    answer: D
    unit: mm
    marks: 2

solution: |
  For a sphere the total resistance is least at $r_c = 2k/h = <<r_c>>$, which lies outside the
  sensor. The diameter is $2 r_c = <<D>>$.

examples:
  - given: {r1: 5 mm, k: 0.04 W/(m*K), h: 10 W/(m^2*K)}
    expect: {D: 16 mm}
  - given: {k: 0.5 W/(m*K), h: 10 W/(m^2*K)}
    expect: {r_c: 0.1 m}
