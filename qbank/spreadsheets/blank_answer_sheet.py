"""The blank answer sheet that is issued with the papers."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from qbank.blueprints.labels import UNSHUFFLED, BlueprintLabel
from qbank.blueprints.models import ExamPlan, Student
from qbank.marking.models import decimal
from qbank.spreadsheets.answer_cells import entries_by_label
from qbank.spreadsheets.cells import EXAM_PROPERTY, ISSUE_PROPERTY, Worksheet
from qbank.spreadsheets.sheet_origin import issue_format
from qbank.spreadsheets.writer import HEADER_STYLE, new_workbook, write_text
from qbank.templates.variant import Entry
from qbank.util.files import PathLike

_HINTS = {
    Entry.NUMBER: "The student's number, with its unit if one was written.",
    Entry.LETTER: "One letter, such as B.",
    Entry.LETTERS: "Every letter chosen, such as A,C.",
    Entry.PAIRS: "The pairs, such as A-3,B-1.",
    Entry.FORMULA: "The student's formula, such as 2*k/h.",
    Entry.PHRASE: "The student's word or phrase.",
    Entry.WRITTEN: "Your marks, out of {marks}.",
}
_SHUFFLED_HINT = "What the student wrote for the question with this number on their own paper."
_ROLL_WIDTH = 23
"""Room for the heading with the issue code."""
SPARE_ROWS = 1000
_STYLED_ROWS = 2000
"""Rows whose empty cells are written out as text cells. Later rows use the column's style."""


def write_answer_sheet(
    path: PathLike,
    plan: ExamPlan,
    students: Sequence[Student],
    sets: Sequence[str],
    issue_code: str,
    precisions: Mapping[BlueprintLabel, str] | None = None,
) -> Path:
    """Write a workbook with a row for each student, whose cells Excel will leave as typed."""
    first, last_row = 3 if sets else 2, len(students) or SPARE_ROWS
    with new_workbook(path) as workbook:
        sheet = start_sheet(workbook, "Answers", plan, students, sets, issue_code)
        bold, as_text = workbook.add_format(HEADER_STYLE), workbook.add_format({"num_format": "@"})
        if sets:
            sheet.data_validation(1, 2, last_row, 2, _hint("Set", f"One of {', '.join(sets)}."))
        for column, (label, entries) in enumerate(entries_by_label(plan).items(), first):
            write_text(sheet, 0, column, label, bold)
            slot = plan.slots[UNSHUFFLED.original(label)]
            narrow = entries <= {Entry.LETTER, Entry.LETTERS, Entry.WRITTEN}
            sheet.set_column(column, column, 7 if narrow else 15, as_text)
            hint = _HINTS[slot.entry].format(marks=decimal(slot.marks))
            hint = hint if len(entries) == 1 else _SHUFFLED_HINT
            hint += _precision_hint(plan, slot.label, precisions or {})
            sheet.data_validation(1, column, last_row, column, _hint(f"Question {label}", hint))
        for row, student in enumerate(students, 1):
            write_text(sheet, row, 0, student.roll, as_text)
            if student.name:
                write_text(sheet, row, 1, student.name, as_text)
            for column in range(2, first + len(plan.slots)) if row <= _STYLED_ROWS else ():
                sheet.write_blank(row, column, None, as_text)
    return Path(path)


def start_sheet(
    workbook: Any,
    name: str,
    plan: ExamPlan,
    students: Sequence[Student],
    sets: Sequence[str],
    issue_code: str,
) -> Any:
    """Add a worksheet that names its exam and issue, with the headings roll, name and set."""
    workbook.set_properties({"title": plan.heading.title})
    workbook.set_custom_property(EXAM_PROPERTY, plan.id, "text")
    workbook.set_custom_property(ISSUE_PROPERTY, issue_code, "text")
    sheet = workbook.add_worksheet(name)
    bold, as_text = workbook.add_format(HEADER_STYLE), workbook.add_format({"num_format": "@"})
    for column, narrowest in enumerate((_ROLL_WIDTH, 10)):
        longest = max((len(student[column]) for student in students), default=20)
        sheet.set_column(column, column, min(max(longest + 3, narrowest), 40), as_text)
    coded = workbook.add_format({**HEADER_STYLE, "num_format": issue_format(issue_code)})
    write_text(sheet, 0, 0, "roll", coded)
    write_text(sheet, 0, 1, "name", bold)
    if sets:
        write_text(sheet, 0, 2, "set", bold)
        sheet.set_column(2, 2, 6, as_text)
    sheet.freeze_panes(1, 2)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.hide_gridlines(0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return sheet


def has_only_students(sheets: Sequence[Worksheet]) -> bool:
    """Whether a blank sheet, whatever its labels, still has nothing beside the rolls and names."""
    header, *rows = sheets[0].rows
    is_as_written = len(sheets) == 1 and header.number == 1 and header.at(1) == "name"
    return is_as_written and not any(any(row.cells[2:]) for row in rows)


def _precision_hint(
    plan: ExamPlan, label: BlueprintLabel, precisions: Mapping[BlueprintLabel, str]
) -> str:
    """In a shuffled section, any of the section's parts may come under one label."""
    for section in plan.sections:
        labels = [slot.label for sides in section.choices for side in sides for slot in side.slots]
        if section.shuffle and label in labels:
            asked = " or ".join(dict.fromkeys(precisions[x] for x in labels if x in precisions))
            return asked and f" Type every digit: the paper may ask for a number {asked}."
    asked = precisions.get(label, "")
    return asked and f" Type every digit: the paper asks for it {asked}."


def _hint(title: str, message: str) -> dict[str, str]:
    """A tooltip that shows while a cell is selected. It does not restrict what is typed."""
    return {"validate": "any", "input_title": title[:32], "input_message": message[:255]}
