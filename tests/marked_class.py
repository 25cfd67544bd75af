"""A small graded class with every kind of thing that the queue sorts."""

from tests.sample import EXAMPLES, write

# q = 0.8 × 50 / 0.2 = 200 W/m², and Q = 1000 W.
WALL = """\
id: wall
title: A wall
topic: small
params:
  L: {value: 0.2, unit: m}
  k: {value: 0.8, unit: W/(m*K)}
  dT: {value: 50, unit: delta_K}
  A: {value: 5, unit: m^2}
steps:
  q: k * dT / L
  Q: q * A
mistakes:
  half-thickness:
    steps: {q: 2 * k * dT / L}
    says: Use *all* of $L$.
text: A wall of <<A>> is <<L>> thick, has a conductivity of <<k>>, and <<dT>> across it.
parts:
  - {type: numerical, ask: Find the flux., answer: q, unit: W/m^2}
  - {type: numerical, ask: Find the heat flow., answer: Q, unit: W}
"""
BLUEPRINT = """\
id: test
title: Test
seed: 1
sections:
  - questions:
      - either:
          - {use: wall, marks: 6}
          - {use: small-essay, marks: 6}
      - {use: small-mcq, marks: 1}
"""
ANSWERS = """\
roll,1a,1b,2,3
S1,200,1000,-,-
S2,400,-,-,-
S3,401,-,-,-
S4,-200,777,-,-
S5,123,-,5,-
S6,12 or 13,-,-,-
S7,-,-,,-
"""


def issue(bank, folder):
    bank.add(EXAMPLES / "small", write(folder / "wall.yaml", WALL))
    roster = write(folder / "class.csv", "roll\n" + "".join(f"S{n}\n" for n in range(1, 8)))
    write(folder / "answers.csv", ANSWERS)
    return bank.issue(write(folder / "test.yaml", BLUEPRINT), roster=roster)


def graded(bank, folder):
    exam = issue(bank, folder)
    exam.grade(folder / "answers.csv", confirm=True)
    return exam


def marks_of(exam, label):
    return {each.roll: each.parts[label] for each in exam.marks()}
