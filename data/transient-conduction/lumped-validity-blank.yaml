id: lumped-validity-blank
title: The test for a lumped model
topic: transient-conduction
bloom: 1
difficulty: easy
source: University examination

params:
  case:
    rows:
      - {name: group, sentence: 'A cooling solid may be given a single temperature when its ______ number is below about 0.1.', accept: Biot|Bi|Biot number|Biot's|Biot no, reject: Fourier|Nusselt|Prandtl|Reynolds}
      - {name: limit, sentence: 'By the usual rule, a solid may be treated as lumped when its Biot number, based on volume over area, is below ______.', accept: 0.1|0.10|.1|1/10|one tenth|about 0.1, reject: '1|10|0.01'}
      - {name: length, sentence: 'In the Biot number that tests a lumped model, the length is the volume of the body divided by its ______.', accept: surface area|area|surface|cooled area|wetted area|exposed area|exposed surface area|total surface area|outer surface area|heat transfer area, reject: mass|density|perimeter|cross-sectional area}

parts:
  - type: text
    ask: <<case_sentence>>
    accept: [<<case_accept>>]
    reject: [<<case_reject>>]

solution: |
  A lumped model is fair when the Biot number $h(V/A)/k$, with $A$ the cooled surface area, is below
  about 0.1.
