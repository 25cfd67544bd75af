id: mass-transfer-terms-blank
title: Names in mass transfer
topic: mass-transfer
bloom: 1
difficulty: easy
source: Original

params:
  case:
    rows:
      - {name: a, ask: 'That the diffusive flux of a species is proportional to its concentration gradient is known as ______ law.', accept: Fick|Fick's|Ficks|Fick's law|Fick's first|Fick's first law|Fick's 1st|Fick's diffusion, reject: Fourier's|Newton's|Henry's|Fick's second|Fick's 2nd}
      - {name: b, ask: 'In mass transfer, the part of the Nusselt number is played by the ______ number.', accept: Sherwood|Sherwood number|Sherwood's|Sh, reject: Schmidt|Lewis|Prandtl}
      - {name: c, ask: 'Kinematic viscosity divided by mass diffusivity is the ______ number.', accept: Schmidt|Schmidt number|Schmidt's|Sc, reject: Sherwood|Lewis|Prandtl}
      - {name: d, ask: 'Thermal diffusivity divided by mass diffusivity is the ______ number.', accept: Lewis|Lewis number|Lewis's|Le, reject: Sherwood|Schmidt|Prandtl}

parts:
  - {type: text, ask: <<case_ask>>, accept: [<<case_accept>>], reject: [<<case_reject>>]}

solution: |
  Fick's law is $J = -D\,dC/dx$. The Sherwood number $h_m L/D$ matches the Nusselt number. The Schmidt number is $\nu/D$ and the
  Lewis number $\alpha/D$.
