# A 50-mark mock test in the style of GATE: one- and two-mark questions, in a different order on
# each paper. Copy this file and give it an id of your own.
id: gate-mock
title: GATE-Style Mock Test
institution: Department of Mechanical Engineering
course: {code: ME301, name: Heat Transfer}
duration: 90 min
instructions:
  - All questions are compulsory.
  - Where more than one option may be right (MSQ), only the whole set earns the marks.
  - Where a number is asked for, give it in the stated unit.

outcomes:
  CO1: [modes, steady-conduction, critical-insulation, fins]
  CO2: [transient-conduction, convection, boiling-condensation]
  CO3: [heat-exchangers, radiation, mass-transfer]

targets:
  outcomes: {CO1: [25%, 50%], CO2: [20%, 45%], CO3: [20%, 45%]}

sections:
  - title: One-mark questions
    negative: 1/3
    shuffle: true
    questions:
      - {pick: 13, type: mcq, marks: 1}
      - {pick: 3, type: msq, marks: 1}
      - {pick: 4, type: numerical, marks: 1}
  - title: Two-mark questions
    negative: 1/3
    shuffle: true
    questions:
      - {pick: 3, type: [match, statements], marks: 2}
      - {pick: 4, type: numerical, form: mcq, marks: 2}
      - {pick: 2, type: msq, marks: 2}
      - {pick: 6, type: numerical, marks: 2}
