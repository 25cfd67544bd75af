id: demo
title: Class Test (Demonstration)
institution: Department of Mechanical Engineering
course: {code: ME301, name: Heat Transfer}
date: 2027-02-15
duration: 60 min
seed: 1                     # leave this out of a real exam, so that nobody can rebuild its papers
instructions:
  - Answer every question, and write each final answer in its box.

outcomes:
  CO1: [modes, steady-conduction, critical-insulation, fins]
  CO2: [transient-conduction, convection, heat-exchangers, radiation]

targets:
  outcomes: {CO1: [35%, 65%]}

sections:
  - title: Part A
    negative: 1/3
    questions:
      - {pick: 3, type: mcq, marks: 1}
      - {pick: 1, type: assertion-reason, marks: 1}
      - {pick: 1, type: statements, marks: 1}
      - {pick: 1, type: match, marks: 1}
      - {pick: 2, type: numerical, form: mcq, marks: 2}
  - title: Part B
    questions:
      - {pick: 3, type: numerical, marks: 2}
      - {pick: 1, type: numerical, marks: 9}
