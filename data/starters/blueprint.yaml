# See one paper with "qbank issue FILE --preview".
id: quiz-1                  # names the exam in every later command
title: Quiz 1
institution: Department of Mechanical Engineering
course: {code: ME301, name: Heat Transfer}
duration: 45 min
instructions:
  - Answer every question, and write each final answer in its box.

outcomes:                   # picks come only from these topics
  CO1: [modes, steady-conduction]
  CO2: [critical-insulation, fins]

sections:
  - title: Part A
    negative: 1/3           # the share of the marks lost for a wrong letter
    questions:
      - {pick: 4, type: mcq, marks: 1}
      - {pick: 1, type: assertion-reason, marks: 1}
      - {pick: 1, type: match, marks: 1}
  - title: Part B
    questions:              # {use: ID, marks: 4} names a template; "qbank list" shows them
      - {pick: 2, type: numerical, marks: 2}
      - {pick: 1, type: numerical, marks: 10}
