"""The example files, and small templates and sheets to build tests from."""

import csv
from pathlib import Path

EXAMPLES = Path(__file__).parent / "examples"
QUIZ = EXAMPLES / "quiz.yaml"
ROSTER = EXAMPLES / "roster.csv"


def example(name, *edits):
    """The text of an example template, with each (old, new) edit made."""
    return edited((EXAMPLES / "templates" / f"{name}.yaml").read_text(encoding="utf-8"), *edits)


def edited(text, *edits):
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return text


def write(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def right_answers(exam):
    """For each paper, the cell that earns full marks under each label."""
    cells = {}
    for row in exam.key(printed=False):
        cells.setdefault(row.paper, {})[row.label] = row.key
    return cells


def write_sheet(path, cells):
    """An answer sheet from {roll: {column: cell}}."""
    columns = list(dict.fromkeys(column for row in cells.values() for column in row))
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, ["roll", *columns])
        writer.writeheader()
        writer.writerows({"roll": roll, **row} for roll, row in cells.items())
    return path
