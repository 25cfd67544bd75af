"""Reading and writing the answer sheet of a simulated class of 25,000, with 40 answers each."""

import csv
import random
import tempfile
import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

from python_calamine import CalamineWorkbook

from qbank.formats.sheets.answers import read_answers
from qbank.formats.sheets.blank import write_answer_sheet
from qbank.formats.sheets.writing import write_table
from qbank.papers.plan import Heading, Plan, Question, Section, Slot, Student
from qbank.templates.variant import Entry

STUDENTS = 25_000
ENTRIES = [Entry.LETTER] * 20 + [Entry.NUMBER] * 20


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    slots = [Slot(str(n), 0, 0, "", entry, Fraction(1), 1) for n, entry in enumerate(ENTRIES, 1)]
    section = Section("", tuple((Question(slot.label, (slot,)),) for slot in slots))
    plan = Plan("simulated", 1, Heading("Simulated"), (), (section,))
    students = [Student(f"ME{n:05}", f"Student {n}") for n in range(STUDENTS)]
    rng = random.Random(1)
    rows = [
        [student.roll]
        + [
            rng.choice("ABCD") if entry == Entry.LETTER else f"{rng.lognormvariate(3, 2):.4g}"
            for entry in ENTRIES
        ]
        for student in students
    ]
    with tempfile.TemporaryDirectory() as name:
        text, workbook = (
            write_table(Path(name, file), ["roll", *plan.slots], rows)
            for file in ("a.csv", "a.xlsx")
        )
        bare = {
            text: lambda: list(csv.reader(text.read_text("utf-8").splitlines())),
            workbook: lambda: (
                CalamineWorkbook.from_path(workbook).get_sheet_by_index(0).to_python()
            ),
        }
        for path, baseline in bare.items():
            took = seconds(lambda path=path: read_answers(path, plan, students))
            print(
                f"read {path.suffix}: {took:.1f} s of CPU (bare parser {seconds(baseline):.1f} s)"
            )
        took = seconds(lambda: write_answer_sheet(Path(name, "blank.xlsx"), plan, students))
        print(f"write the blank sheet: {took:.1f} s of CPU (target 10 s)")


if __name__ == "__main__":
    main()
