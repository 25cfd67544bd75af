id: reynolds-analogy-blank
title: The group in the Reynolds analogy
topic: convection
bloom: 1
difficulty: easy
source: University examination

params:
  case:
    rows:
      - {name: a, ask: 'By the Reynolds analogy, half the skin-friction coefficient equals the ______ number.', accept: Stanton|Stanton number|Stanton's|St, reject: Nusselt|Prandtl|Reynolds|Grashof}
      - {name: b, ask: 'The simple Reynolds analogy, $St = C_f/2$, needs a fluid whose ______ number is 1.', accept: Prandtl|Prandtl number|Prandtl's|Pr, reject: Nusselt|Stanton|Reynolds|Grashof}
      - {name: c, ask: 'For a fluid with $Pr = 1$, the Reynolds analogy says that $Re\,C_f/2$ equals the ______ number.', accept: Nusselt|Nusselt number|Nusselt's|Nu, reject: Stanton|Prandtl|Reynolds|Grashof}

parts:
  - {type: text, ask: <<case_ask>>, accept: [<<case_accept>>], reject: [<<case_reject>>]}

solution: |
  For a Prandtl number of 1, the Stanton number is $St = Nu/(Re\,Pr) = C_f/2$. The Nusselt number is then
  $Re\,C_f/2$.
