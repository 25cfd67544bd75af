id: when-fins-do-harm
title: Explaining how a fin can lower the heat flow
topic: fins
bloom: 4
difficulty: medium
source: University examination

parts:
  - type: descriptive
    ask: >-
      A colleague claims that any fin must raise the heat flow from a wall, since it adds area. Test
      the claim with the effectiveness of a very long fin, and say when fins are worth fitting.
    marks: 4
    scheme:
      - {marks: 1, for: Effectiveness as the heat with the fin over the heat without it}
      - {marks: 1, for: 'The result $\sqrt{kP/(hA)}$'}
      - {marks: 1, for: The conditions that bring it below one}
      - {marks: 1, for: The conditions that favour fins}

solution: |
  A very long fin sheds $\sqrt{hPkA}\,\theta_b$, and the patch that it covers shed $hA\theta_b$. The
  effectiveness is $\sqrt{kP/(hA)}$, which is below one if $hA/(kP) > 1$: a thick fin of a poor
  conductor under a high coefficient. Its conduction resistance then outweighs its area, so the claim
  fails. Fins are worth fitting when thin, conductive and in a gas, with an effectiveness of 2 or more.
