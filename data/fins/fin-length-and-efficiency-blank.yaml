id: fin-length-and-efficiency-blank
title: Why efficiency cannot choose the length of a fin
topic: fins
bloom: 2
difficulty: easy
source: University examination

params:
  case:
    rows:
      - {name: length, sentence: 'Efficiency is a poor guide to the best length of a fin with an insulated tip, because it is highest when the length is', accept: zero|0|nil|nearly zero|almost zero|close to zero|very small|smallest|least|minimum|shortest|very short|equal to zero, reject: infinite|infinity|very large|maximum}
      - {name: limit, sentence: 'As a fin is made ever longer its heat rate levels off, while its efficiency tends to', accept: zero|0|nil|0%|nothing, reject: one|1|unity|100%|infinity}
      - {name: short, sentence: 'As a fin with an insulated tip is made ever shorter it sheds less and less heat, yet its efficiency tends to', accept: one|1|unity|100%|100 percent|100 per cent, reject: zero|0|infinity}

parts:
  - type: text
    ask: <<case_sentence>> ______.
    accept: [<<case_accept>>]
    reject: [<<case_reject>>]

solution: |
  The efficiency $\tanh(mL)/(mL)$ is one at zero length, where the fin does nothing, and falls to
  zero for a very long fin, which sheds the most. Length is chosen by weighing heat against cost.
