"""A small exam, and files for it."""

from fractions import Fraction

import openpyxl
import pytest

from qbank.blueprints.models import ExamPlan, Heading, Question, Section, Slot, Student
from qbank.errors import QbankError
from qbank.spreadsheets.answer_sheet import read_answers
from qbank.templates.variant import Entry

STUDENTS = [Student(f"ME00{n}", f"Student {n}", f"s{n}@example.org") for n in (1, 2, 3)]
ENTRIES = {
    "1": Entry.LETTER,
    "2": Entry.LETTERS,
    "5a": Entry.NUMBER,
    "5b": Entry.NUMBER,
    "6": Entry.WRITTEN,
}


def make_plan(entries=ENTRIES, *, id="test-1", title="Test 1", shuffle=False):
    numbers = {}
    for label, entry in entries.items():
        slot = Slot(label, 0, 0, "numerical", entry, Fraction(2), 3)
        numbers.setdefault(label.rstrip("abcd"), []).append(slot)
    choices = tuple((Question(number, tuple(slots)),) for number, slots in numbers.items())
    return ExamPlan(id, 1, Heading(title), (), (Section("", choices, shuffle=shuffle),))


PLAN = make_plan()


def save(folder, content, name="answers.csv"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def save_workbook(folder, hidden=(), **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    workbook.save(folder / "answers.xlsx")
    return folder / "answers.xlsx"


def read(path, students=STUDENTS, sets=()):
    return read_answers(path, PLAN, students, sets)


def texts(sheet):
    return {row.roll: {k: v.text for k, v in row.responses.items()} for row in sheet.rows}


def refusal(function, *arguments, **options):
    """The problems that a call raises, as they are printed."""
    with pytest.raises(QbankError) as caught:
        function(*arguments, **options)
    return [str(problem) for problem in caught.value.problems]
