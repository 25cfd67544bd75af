id: reynolds-analogy-reason
title: Reasoning about the analogy between friction and heat transfer
topic: convection
bloom: 4
difficulty: medium
source: [IES 2001, IES 2000]

parts:
  - type: assertion-reason
    pairs:
      - assertion: On an isothermal flat plate with $Pr = 1$, the Stanton number is half the skin-friction coefficient.
        reason: When $\nu = \alpha$, the scaled velocity and temperature profiles on the plate coincide.
        key: explains
        says: Equal profiles have equal slopes at the wall, which gives $St = C_f/2$.
      - assertion: Design formulae for turbulent convection contain constants fitted to measurements.
        reason: Eddy diffusivities change from point to point, and no complete theory predicts them.
        key: explains
        says: The averaged equations cannot be closed without data.
      - assertion: On an isothermal flat plate with $Pr = 1$, the Stanton number is half the skin-friction coefficient.
        reason: The layer on a smooth plate usually turns turbulent near $Re_x = 5 \times 10^5$.
        key: unrelated
        says: Both are true, but the analogy holds on either side of transition.
      - assertion: For an oil, the relation $St = C_f/2$ needs a correction for the Prandtl number.
        reason: Heat diffuses through an oil much faster than momentum does.
        key: reason-false
        says: An oil has $Pr \gg 1$, so momentum diffuses the faster.
      - assertion: The total drag on a cylinder in cross flow gives its heat transfer through $St = C_D/2$.
        reason: At high Reynolds numbers, most of the drag on a cylinder comes from pressure.
        key: assertion-false
        says: The analogy covers skin friction; pressure drag has no thermal counterpart.

solution: |
  With $Pr = 1$ and no pressure gradient, momentum and heat obey the same equation, laminar or turbulent,
  and $St = C_f/2$. Other fluids, such as oils with $\nu \gg \alpha$, need $St\,Pr^{2/3} = C_f/2$.
  Pressure drag is outside the analogy. Turbulent transport itself has to be fitted to experiment.
