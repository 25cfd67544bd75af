id: governing-equations-match
title: Conduction equations and the cases that they describe
topic: steady-conduction
bloom: 2
difficulty: medium
source: [IES 2005]

text: |
  Properties are constant, $x$ is a straight coordinate and $r$ is a radius.

parts:
  - type: match
    ask: Match each equation with the case that it describes.
    headings: [Equation, Case]
    pairs:
      - ['$\frac{d^2T}{dr^2} + \frac{2}{r}\frac{dT}{dr} = 0$', Steady spherical shell with no source]
      - ['$\frac{d^2T}{dr^2} + \frac{1}{r}\frac{dT}{dr} = 0$', Steady pipe wall with no source]
      - ['$\frac{\partial^2 T}{\partial x^2} = \frac{1}{\alpha}\frac{\partial T}{\partial t}$', Plane wall warming with time]
      - ['$\frac{d^2T}{dx^2} = m^2 (T - T_\infty)$', Steady fin of uniform section]
      - ['$\frac{d^2T}{dx^2} + \frac{\dot q}{k} = 0$', Steady plane wall with a source]
      - ['$\frac{d^2T}{dr^2} + \frac{1}{r}\frac{dT}{dr} + \frac{\dot q}{k} = 0$', Steady wire carrying a current]

solution: |
  The term $(1/r)\,dT/dr$ marks a cylinder and $(2/r)\,dT/dr$ a sphere, and a plane wall has neither.
  $\dot q/k$ is a source, such as a current. A time derivative marks a transient, and $m^2(T - T_\infty)$
  is the loss from the sides of a fin.
