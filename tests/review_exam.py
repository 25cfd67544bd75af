"""A small exam for tests of decisions: four students, and sheets that send parts to review."""

import csv

from tests.sample import EXAMPLES, right_answers, write, write_sheet

BLUEPRINT = """\
id: {id}
sections:
  - questions:
      - {{use: small-wall, marks: 4}}
      - {{use: small-word, marks: 2}}
  - shuffle: {shuffle}
    questions:
      - {{use: small-mcq, marks: 1}}
      - {{use: small-mcq2, marks: 1}}
  - answer_any: 1
    questions:
      - {{use: small-essay, marks: 5}}
      - {{use: small-msq, marks: 5}}
"""
ROLLS = ("S1", "S2", "S3", "S4")


def issue(bank, folder, id="small", shuffle=False, **options):
    """1a and 1b are numbers, 2 is a phrase, 3 and 4 are letters, and 5 is an essay or else 6."""
    bank.add(EXAMPLES / "small")
    blueprint = write(folder / "small.yaml", BLUEPRINT.format(id=id, shuffle=str(shuffle).lower()))
    roster = write(folder / "roster.csv", "\n".join(["roll", *ROLLS]))
    return bank.issue(blueprint, **{"roster": roster, "seed": 1, **options})


def grade(exam, folder, **changes):
    """Everyone is right and leaves out 6, but for each roll's changes."""
    cells = {r: row | {"6": ""} | changes.get(r, {}) for r, row in right_answers(exam).items()}
    exam.grade(write_sheet(folder / "answers.csv", cells), replace=True)


def marks_of(exam, label):
    return [student.parts[label].marks for student in exam.marks()]


def fill(path, rows, cells):
    """Save the rows of a review file, with these marks or columns by roll and label."""
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys([*rows[0], "note"])))
        writer.writeheader()
        for row in rows:
            given = cells.get((row["roll"], row["label"]), {})
            writer.writerow(row | (given if isinstance(given, dict) else {"marks": given}))
    return path
