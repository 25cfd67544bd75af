id: cylinder-as-upright-plate
title: Treating an upright cylinder as a flat plate
topic: convection
bloom: 5
difficulty: medium
source: University examination

parts:
  - type: descriptive
    ask: >-
      An engineer uses a flat-plate correlation for free convection from two hot upright cylinders in air: a
      storage tank and a fine wire. State when this is allowed, judge both cases, and say which way any error goes.
    marks: 6
    scheme:
      - {marks: 2, for: The boundary layer must be thin compared with the diameter}
      - {marks: 2, for: 'The criterion $D/L \ge 35/Gr_L^{1/4}$, or the scaling behind it'}
      - {marks: 2, for: 'The tank passes; the wire fails, and its coefficient is underestimated'}

solution: |
  Curvature is negligible if the layer is thin compared with the diameter. Since $\delta/L \sim Gr_L^{-1/4}$,
  the usual test is $D/L \ge 35/Gr_L^{1/4}$. A tank passes easily. Round a wire the layer is far thicker than
  the wire, and heat spreads into a growing area, so the true coefficient is well above that of a plate.
