"""Marks as tables: for the teacher, and for the gradebooks of Moodle and Canvas."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from qbank.blueprints.labels import UNSHUFFLED, LabelMap
from qbank.blueprints.models import ExamPlan
from qbank.errors import Problem, QbankError
from qbank.marking.models import Mark, Status, StudentMarks, decimal
from qbank.spreadsheets.writer import Value, write_table
from qbank.util.files import PathLike
from qbank.util.text import suggest

GRADEBOOKS = ("moodle", "canvas")

_CANVAS_RESERVED = re.compile(
    r"(current|final|override) (score|points|grade|status)", re.IGNORECASE
)


def marks_table(
    plan: ExamPlan, results: Sequence[StudentMarks]
) -> tuple[list[str], list[list[Value]]]:
    """A row for each student. Only marks that count are shown, so each row adds up to its total."""
    rows: list[list[Value]] = []
    for result in results:
        parts = map(result.parts.get, plan.slots)
        marks = [part.marks if part and part.counted else None for part in parts]
        rows.append([result.roll, result.name, str(result.status), *marks, result.total])
    return ["roll", "name", "status", *plan.slots, "total"], rows


def detail_table(
    plan: ExamPlan, results: Sequence[StudentMarks], label_maps: Mapping[str, LabelMap]
) -> tuple[list[str], list[list[Value]]]:
    """A row for each part of each student who sat. ``label_maps`` is by paper id."""
    shuffled = any(section.shuffle for section in plan.sections)
    rows: list[list[Value]] = []
    for result in results:
        labels = label_maps.get(result.paper or result.roll, UNSHUFFLED)
        for label, mark in result.parts.items():
            row: list[Value] = [result.roll, label, mark.response, str(mark.verdict), mark.marks]
            row.append(_reason(mark))
            if shuffled:
                row.append(labels.printed(label))
            rows.append(row)
    header = ["roll", "label", "response", "verdict", "marks", "reason"]
    return [*header, "printed"] if shuffled else header, rows


def _reason(mark: Mark) -> str:
    if mark.counted or mark.marks is None or "not counted" in mark.reason.casefold():
        return mark.reason
    return f"{mark.reason} (Not counted in the total.)".lstrip()


def write_gradebook(
    path: PathLike, kind: str, plan: ExamPlan, results: Sequence[StudentMarks], maximum: Fraction
) -> list[str]:
    """Write the totals as a CSV file that an LMS imports, and say what the teacher should know."""
    if kind not in GRADEBOOKS:
        raise QbankError(f'"{kind}" is not moodle or canvas.{suggest(kind, GRADEBOOKS)}')
    if Path(path).suffix.lower() != ".csv":
        raise QbankError(Problem("a gradebook's name must end in .csv.", str(path)))
    grades = [
        min(max(result.total, Fraction(0)), maximum)
        if result.status == Status.MARKED and result.total is not None
        else None
        for result in results
    ]
    graded = list(zip(results, grades, strict=True))
    title = " ".join(plan.heading.title.split()) or plan.id
    rows: list[list[Value]]
    if kind == "moodle":
        header = ["ID number", "Email address", "Name", title]
        rows = [[result.roll, result.email, result.name, grade] for result, grade in graded]
        advice = (
            'In Moodle, map "ID number" or "Email address" to the user field of that name, and '
            f'"{title}" to a grade item whose maximum is {decimal(maximum)}.'
        )
    else:
        # Canvas ignores a column named like its own totals, and reads "(2027)" as an id.
        title = re.sub(r"\((\d+)\)", r"[\1]", _CANVAS_RESERVED.sub(r"\1-\2", title))
        header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title]
        rows = [["Points Possible", None, None, None, None, maximum]]
        rows += ([r.name or r.roll, None, r.roll, r.email, None, grade] for r, grade in graded)
        advice = "Canvas matches students by roll number (as SIS User ID), then email, then name."
    write_table(path, header, rows)
    groups = {
        "Negative totals were written as 0": [
            r for r, grade in graded if grade is not None and (r.total or 0) < grade
        ],
        f"Totals above the maximum were written as {decimal(maximum)}": [
            r for r, grade in graded if grade is not None and (r.total or 0) > grade
        ],
        "Pending students were left without a grade": [
            r for r in results if r.status == Status.PENDING
        ],
        "Absent students were left without a grade": [
            r for r in results if r.status == Status.ABSENT
        ],
    }
    return [*(f"{what}: {_listed(group)}." for what, group in groups.items() if group), advice]


def _listed(results: Sequence[StudentMarks]) -> str:
    more = f" and {len(results) - 10} more" if len(results) > 10 else ""
    return ", ".join(result.roll for result in results[:10]) + more
