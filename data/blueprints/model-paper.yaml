# A 100-mark university paper: eight questions of 20 marks with lettered parts, in Parts A and B.
# Copy this file and give it an id of your own.
id: model-paper
title: Model Question Paper
institution: Department of Mechanical Engineering
course: {code: ME301, name: Heat Transfer}
duration: 3 hours
instructions:
  - Answer five full questions, three from Part A and two from Part B.
  - You may use a calculator and a heat transfer data book.
  - Show your working, and give each final answer in the unit that is asked for.

outcomes:
  CO1: [modes, steady-conduction, critical-insulation, fins]
  CO2: [transient-conduction, convection, boiling-condensation]
  CO3: [heat-exchangers, radiation, mass-transfer]

targets:
  bloom: {1: [0%, 20%]}

sections:
  - title: Part A
    answer_any: 3
    questions:
      - outcome: CO1
        group:
          - {pick: 1, type: [descriptive, formula], marks: 6}
          - {pick: 1, type: numerical, topic: [modes, steady-conduction], marks: 4}
          - {pick: 1, type: numerical, topic: [steady-conduction, critical-insulation], marks: 10}
      - outcome: CO1
        group:
          - {pick: 1, type: [descriptive, formula], marks: 6}
          - {pick: 1, type: numerical, topic: [critical-insulation, fins], marks: 4}
          - {pick: 1, type: numerical, topic: [critical-insulation, fins], marks: 10}
      - outcome: CO2
        group:
          - {pick: 1, type: [descriptive, formula], marks: 8}
          - {pick: 1, type: numerical, topic: transient-conduction, marks: 12}
      - outcome: CO2
        group:
          - {pick: 2, type: numerical, topic: [transient-conduction, convection], marks: 10}
  - title: Part B
    answer_any: 2
    questions:
      - outcome: CO2
        group:
          - {pick: 2, type: numerical, topic: [convection, boiling-condensation], marks: 5}
          - {pick: 1, type: numerical, topic: [convection, boiling-condensation], marks: 10}
      - outcome: CO3
        group:
          - {pick: 1, type: [descriptive, formula], marks: 6}
          - {pick: 1, type: numerical, topic: heat-exchangers, marks: 14}
      - outcome: CO3
        group:
          - {pick: 2, type: numerical, topic: mass-transfer, marks: 5}
          - {pick: 1, type: numerical, marks: 10}
      - outcome: CO3
        group:
          - {pick: 1, type: [descriptive, formula], marks: 8}
          - {pick: 1, type: numerical, topic: radiation, marks: 12}
