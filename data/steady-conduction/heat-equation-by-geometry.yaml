id: heat-equation-by-geometry
title: The one-dimensional heat equation in three geometries
topic: steady-conduction
bloom: 2
difficulty: medium
source: [GATE 2004, GATE 2005]

params:
  body:
    rows:
      - name: a plane wall, with $r$ measured across it
        area: constant
        right: '$\frac{\partial^2 T}{\partial r^2}$'
        a: '$\frac{1}{r}\frac{\partial}{\partial r}\left(r\frac{\partial T}{\partial r}\right)$'
        b: '$\frac{\partial T}{\partial r}$'
        c: '$\frac{\partial^2 T}{\partial r\,\partial t}$'
        d: '$\frac{1}{r}\frac{\partial T}{\partial r}$'
      - name: a long cylinder, with $r$ measured from the axis
        area: proportional to $r$
        right: '$\frac{1}{r}\frac{\partial}{\partial r}\left(r\frac{\partial T}{\partial r}\right)$'
        a: '$\frac{1}{r^2}\frac{\partial}{\partial r}\left(r^2\frac{\partial T}{\partial r}\right)$'
        b: '$\frac{\partial^2 T}{\partial r^2}$'
        c: '$r\frac{\partial}{\partial r}\left(\frac{1}{r}\frac{\partial T}{\partial r}\right)$'
        d: '$\frac{1}{r^2}\frac{\partial}{\partial r}\left(r\frac{\partial T}{\partial r}\right)$'
      - name: a sphere, with $r$ measured from the centre
        area: proportional to $r^2$
        right: '$\frac{1}{r^2}\frac{\partial}{\partial r}\left(r^2\frac{\partial T}{\partial r}\right)$'
        a: '$\frac{1}{r}\frac{\partial}{\partial r}\left(r\frac{\partial T}{\partial r}\right)$'
        b: '$\frac{\partial^2 T}{\partial r^2}$'
        c: '$\frac{1}{r^3}\frac{\partial}{\partial r}\left(r^3\frac{\partial T}{\partial r}\right)$'
        d: '$r^2\frac{\partial}{\partial r}\left(\frac{1}{r^2}\frac{\partial T}{\partial r}\right)$'

text: |
  With constant properties and generation $\dot q$, a temperature $T(r, t)$ obeys
  $$X + \frac{\dot q}{k} = \frac{1}{\alpha}\frac{\partial T}{\partial t}$$

parts:
  - type: mcq
    ask: What is the term $X$ for <<body>>?
    right: ['<<body_right>>']
    wrong: ['<<body_a>>', '<<body_b>>', '<<body_c>>', '<<body_d>>']

solution: |
  An energy balance on a thin layer of area $A(r)$ gives
  $X = \frac{1}{A}\frac{\partial}{\partial r}\left(A\frac{\partial T}{\partial r}\right)$. Here the area is
  <<body_area>>, so $X$ is <<body_right>>.
