"""The blank marks sheet that is issued with the papers: a column for each question."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Slot, Student
from qbank.marking.models import decimal
from qbank.marking.question_marks import printed_questions
from qbank.marking.totals import competing_choices
from qbank.spreadsheets.blank_answer_sheet import SPARE_ROWS, start_sheet
from qbank.spreadsheets.cells import Worksheet, column_name
from qbank.spreadsheets.writer import HEADER_STYLE, new_workbook, write_text
from qbank.util.files import PathLike
from qbank.util.text import listed

_TOTAL = "Total"
_SHADE = "#F3F6F9"
_WORDS = ("AB", "-", "NA")
"""What may be typed in place of marks."""


def write_marks_sheet(
    path: PathLike,
    plan: ExamPlan,
    students: Sequence[Student],
    sets: Sequence[str],
    issue_code: str,
    dropped: Collection[BlueprintLabel],
    maximum: Fraction,
) -> Path:
    """Write a workbook with a row for each student, whose total follows the paper's choices."""
    questions = {str(x): slots for x, slots in printed_questions(plan, dropped).items()}
    columns = {number: n for n, number in enumerate(questions, 3 if sets else 2)}
    total_column, last_row = max(columns.values()) + 1, len(students) or SPARE_ROWS
    with new_workbook(path) as workbook:
        sheet = start_sheet(workbook, "Marks", plan, students, sets, issue_code)
        as_text = workbook.add_format({"num_format": "@"})
        heading = workbook.add_format({**HEADER_STYLE, "align": "center"})
        if sets:
            sheet.data_validation(1, 2, last_row, 2, {"validate": "list", "source": list(sets)})
        for index, (choices, count) in enumerate(competing_choices(plan)):
            numbers = [question.number for sides in choices for question in sides]
            shade = {"bg_color": _SHADE, "border": 1, "border_color": "#D4D9DF"}
            style = workbook.add_format({"align": "center", **(shade if index % 2 else {})})
            for number in numbers:
                column, maxima = columns[number], {slot.marks for slot in questions[number]}
                out_of = f" /{decimal(max(maxima))}" if len(maxima) == 1 else ""
                write_text(sheet, 0, column, f"Q{number}{out_of}", heading)
                sheet.set_column(column, column, 9, style)
                rule = _validation(number, questions[number], column, _choice_hint(numbers, count))
                sheet.data_validation(1, column, last_row, column, rule)
        out_of_maximum = {"align": "center", "num_format": f'@" /{decimal(maximum)}"'}
        write_text(
            sheet, 0, total_column, _TOTAL, workbook.add_format(HEADER_STYLE | out_of_maximum)
        )
        sheet.set_column(total_column, total_column, 11)
        bold = workbook.add_format({"bold": True, "align": "center", "left": 1})
        gone = [x for x in questions if _is_dropped(plan, x, dropped)]
        formula = _total_formula(plan, columns, gone)
        for row in range(1, last_row + 1):
            for column, text in enumerate(students[row - 1][:2] if students else ()):
                if text:
                    write_text(sheet, row, column, text, as_text)
            sheet.write_formula(row, total_column, formula.replace("#", str(row + 1)), bold, "")
    return Path(path)


def has_no_marks(sheets: Sequence[Worksheet]) -> bool:
    """Whether a blank marks sheet still has only rolls, names and the formulas of its totals."""
    header, *rows = sheets[0].rows
    if len(sheets) > 1 or header.number != 1 or header.cells[-1] != _TOTAL:
        return False
    total = len(header.cells) - 1
    return not any(
        any(row.cells[2:total]) or (row.at(total) and total not in row.doubts) for row in rows
    )


def _is_dropped(plan: ExamPlan, number: str, dropped: Collection[BlueprintLabel]) -> bool:
    """Whether a column counts for nobody. In a shuffled section, it counts for some."""
    return any(
        question.number == number and all(slot.label in dropped for slot in question.slots)
        for section in plan.sections
        if not section.shuffle
        for sides in section.choices
        for question in sides
    )


def _choice_hint(numbers: Sequence[str], count: int) -> str:
    if len(numbers) == 1:
        return ""
    best = "The best one" if count == 1 else f"The best {count}"
    return f" {best} of questions {listed(numbers, 12)} will count."


def _validation(number: str, slots: Sequence[Slot], column: int, choice: str) -> dict[str, Any]:
    least = decimal(min(-slot.marks * slot.negative for slot in slots))
    most, cell = decimal(max(slot.marks for slot in slots)), f"{column_name(column)}2"
    words = ",".join(f'{cell}="{word}"' for word in _WORDS)
    hint = f"Marks from {least} to {most}. Leave it empty if not attempted, or type AB if absent."
    return {
        "validate": "custom",
        "value": f"=OR(AND(ISNUMBER({cell}),{cell}>={least},{cell}<={most}),{words})",
        "input_title": f"Question {number}",
        "input_message": (hint + choice)[:255],
        "error_title": f"Question {number}",
        "error_message": hint,
    }


def _total_formula(plan: ExamPlan, columns: Mapping[str, int], dropped: Collection[str]) -> str:
    """The formula of a row's total, with ``#`` for the row's number."""

    def cells(numbers: Sequence[str]) -> str:
        ends = (f"{column_name(columns[x])}#" for x in (numbers[0], numbers[-1]))
        return ":".join(dict.fromkeys(ends))

    terms = []
    for choices, count in competing_choices(plan):
        groups = [[question.number for question in sides] for sides in choices]
        numbers = [number for sides in groups for number in sides]
        kept = [live for sides in groups if (live := [x for x in sides if x not in dropped])]
        best = [f"MAX({','.join(cells([x]) for x in sides)})" for sides in kept]
        if count >= len(kept):
            terms += best
        elif len(kept) == len(numbers):
            terms += [f"IFERROR(LARGE({cells(numbers)},{k + 1}),0)" for k in range(count)]
        else:
            each, ranks = (",".join(str(k + 1) for k in range(n)) for n in (len(kept), count))
            terms.append(f"SUMPRODUCT(LARGE(CHOOSE({{{each}}},{','.join(best)}),{{{ranks}}}))")
    row = cells(list(columns))
    return f'=IF(COUNT({row})=0,IF(COUNTIF({row},"AB")>0,"AB",""),{"+".join(terms) or 0})'
