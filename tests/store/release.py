"""Makes the fixture store that every later release must open unchanged.

Run ``python -m tests.store.release`` just before a release, and commit the two files that it
writes in ``releases/``. Those of earlier releases are never made again. The class is simulated.
"""

import json
import lzma
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from qbank import Bank
from qbank.services.bubble_sheets import frozen_sheets
from qbank.services.exams import LoadedExam
from qbank.services.starters import starter
from qbank.store import exams
from qbank.store.database import Store
from qbank.templates.render import render
from tests.sample import EXAMPLES, example, right_answers, write, write_sheet

RELEASES = Path(__file__).parent / "releases"

_EXAM = """
id: every-type
title: Every type of part
seed: 11
marking: {partial_pairs: true}
sections:
  - shuffle: true
    negative: 1/3
    questions:
      - {use: example-fin-choice, marks: 1}
      - {use: example-lumped-reason, marks: 1}
      - {use: example-black-body-statements, marks: 1}
      - {use: example-numbers-match, marks: 1}
  - questions:
      - {use: my-msq, marks: 2}
      - {use: my-text, marks: 1}
      - {use: my-formula, marks: 2}
      - {use: my-match, marks: 2, form: pairs}
      - {use: example-plate-face, marks: 4}
      - either:
          - {use: example-wire-sleeve, marks: 10}
          - {use: example-pipe-resistance, marks: 10}
"""
_SETS = """
id: in-sets
seed: 12
sections:
  - shuffle: true
    questions:
      - {use: example-fin-choice, marks: 1}
      - {use: example-plate-face, marks: 2, form: mcq, params: {L: 10 cm}}
"""
_FIGURE = '<svg width="90" height="30"><text x="5" y="20">L = <<L>></text></svg>'


def make(folder):
    """S1 is all correct, S2 and S3 make mistakes, S4 needs review and S5 is absent."""
    write(folder / "plate.svg", _FIGURE)
    plate = example("plate-face") + "\nfigure: plate.svg\n"
    misprinted = plate.replace("q * L / k,", "q * L / (4 * k),").split("examples:")[0]
    roster = "roll,name\n" + "".join(f"S{n},Student {n}\n" for n in range(1, 6))
    with Bank(folder / "release.db") as bank:
        bank.add(EXAMPLES / "templates")
        for kind in ("msq", "text", "formula", "match"):
            bank.add(write(folder / "t.yaml", starter(kind)))
        bank.add(write(folder / "t.yaml", misprinted + "\nfigure: plate.svg\n"))
        exam = bank.issue(write(folder / "b.yaml", _EXAM), roster=write(folder / "r.csv", roster))
        exam.write(folder / "out", pdf=False, bubbles=True)
        exam.grade(write_sheet(folder / "a.csv", _answers(exam)))
        exam.grade(write_sheet(folder / "a.csv", {"S2": {"7": "2*L/(k*A)"}}), replace=True)
        bank.add(write(folder / "t.yaml", plate))
        exam.amend("9", latest=True, reason="The key was wrong")
        exam.amend("10a", tolerance="5%")
        exam.amend("1", accept="A hotter base")
        exam.amend("2", full_marks=True)
        exam.amend("5", drop=True)
        exam.award("S3", "6", "1/3", reason="Nearly")
        exam.award("S1", "7", 0)
        exam.award("S1", "7", "auto")

        sets = bank.issue(write(folder / "b.yaml", _SETS), sets=2)
        keys = right_answers(sets)
        cells = {"T1": {"set": "A"} | keys["A"], "T2": {"set": "B"} | keys["B"] | {"2": "-"}}
        sets.grade(write_sheet(folder / "a.csv", cells))
    return folder / "release.db"


def _answers(exam):
    cells = right_answers(exam)
    for row in exam.key():
        if row.label == "9":
            p = {name: given.value for name, given in row.params.items()}
            cells[row.paper]["9"] = f"{p['T_hot'] - 10 * p['q'] * p['L'] / p['k']:.2f} °C"
        if (row.paper, row.type) == ("S3", "statements"):
            cells["S3"][row.label] = "A" if row.key != "A" else "B"
    for roll, row in cells.items():
        row |= {x: "" for x in row if x.startswith("10" if roll in ("S3", "S4") else "11")}
    bare, sleeved = 1.3 * float(cells["S2"]["10b"]), float(cells["S2"]["10c"])
    cells["S2"] |= {"10b": bare, "10d": 100 * (sleeved / bare - 1)}
    cells["S2"]["10a"] = 1.04 * float(cells["S2"]["10a"])
    cells["S3"]["6"] = "the conduction one"
    cells["S4"] |= {"9": "100 or 120", "11b": ""}
    del cells["S5"]
    return cells


def described(path):
    """What must never change, in plain values. Add nothing that an old store cannot give."""
    with Bank(path, create=False) as bank, Store(path, create=False) as store:
        found = {exam.id: _exam(exam, store) for exam in bank.exams()}
    return json.loads(json.dumps(found, default=str))


def _exam(exam, store):
    with store.reading() as db:
        templates, sheets = LoadedExam.load(db, exam.id).templates, frozen_sheets(db, exam.id)
        papers = list(exams.all_papers(db, exam.id))
    return {
        "maximum": exam.maximum,
        "has bubble sheets": sheets is not None,
        "totals": {s.roll: [s.name, s.paper, s.status.value, s.total] for s in exam.marks()},
        "marks": [
            _line(student.roll, label, mark.response, mark.verdict, mark.marks)
            for student in exam.marks()
            for label, mark in student.parts.items()
        ],
        "keys": [_line(*row[:7]) for row in exam.key()],
        "log": [_line(*line) for line in exam.log()],
        "printed": {
            paper.id: [_printed(*item) for item in zip(templates, paper.draws, strict=True)]
            for paper in papers
        },
    }


def _printed(template, draw):
    variant = render(template, draw)
    texts = [variant.text, *(sha256(file).hexdigest()[:12] for file in variant.files.values())]
    for part in variant.parts:
        texts += [part.ask, part.assertion, part.reason, *part.statements]
        texts += [*part.lists.left, *part.lists.right] if part.lists else []
        texts += [option.text for option in part.options]
    return _line(*filter(None, texts))


def _line(*values):
    return " | ".join(map(str, values))


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        made, name = make(Path(scratch)), version("qbank")
        (RELEASES / f"{name}.db.xz").write_bytes(lzma.compress(made.read_bytes()))
        text = json.dumps(described(made), ensure_ascii=False, indent=1)
        (RELEASES / f"{name}.json").write_bytes(f"{text}\n".encode())
