id: fourier-law-statements
title: What Fourier's law does and does not assume
topic: modes
bloom: 2
difficulty: medium
source: [IES 1998]

parts:
  - type: statements
    ask: Which of these statements about conduction in an isotropic solid are correct?
    right:
      - The heat flux at a point is normal to the isotherm through that point.
      - The form $Q = kA\,\Delta T/L$ for a wall assumes steady, one-dimensional flow.
      - The local law $q_x = -k\,\partial T/\partial x$ holds even while temperatures change with time.
      - The form $Q = kA\,\Delta T/L$ takes each face of the wall to be isothermal.
    wrong:
      - The minus sign in Fourier's law shows that conductivity is negative.
      - Fourier's law can be derived from conservation of energy alone.
      - The local law $q_x = -k\,\partial T/\partial x$ fails where $k$ varies with temperature.
      - The heat flux is proportional to the second derivative of temperature.
    marks: 2

solution: |
  Fourier's law comes from experiment, not from an energy balance. It makes the flux proportional to the
  first derivative of temperature and normal to the isotherms, and its minus sign sends heat towards
  lower temperature with $k$ positive. It holds at each point and instant, even when $k$ varies. Its
  integrated form $kA\,\Delta T/L$ further needs steady one-dimensional flow between isothermal faces.
