"""Answer sheets: what each student wrote, by the label that the student saw."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from qbank.blueprints.labels import PrintedLabel
from qbank.blueprints.models import ExamPlan, Student
from qbank.errors import Problem, QbankError
from qbank.marking.labels import find_label
from qbank.marking.models import Response, ResponseRow, Status
from qbank.spreadsheets.answer_cells import AnswerCells, entries_by_label
from qbank.spreadsheets.answer_layout import (
    AnswerLayout,
    column_problems,
    find_layout,
    shifted_rows,
    unknown_label,
    unread_columns,
)
from qbank.spreadsheets.cells import SheetRow, Worksheet
from qbank.spreadsheets.headings import (
    ABOVE_HEADER,
    NO_ROLL_COLUMN,
    Role,
    is_aside,
    name_in,
    roll_columns,
)
from qbank.spreadsheets.reader import read_tables
from qbank.spreadsheets.student_lookup import StudentLookup
from qbank.templates.variant import Entry
from qbank.util.files import PathLike

_ABSENT = re.compile(r"\(?(?:ab|abs|absent|a\.b)\.?\)?", re.IGNORECASE)
_SET = re.compile(r"(?:set|paper|version|series)?[\s:(-]*(\w+)[).]?", re.IGNORECASE)


@dataclass(frozen=True)
class AnswerSheet:
    """All that one file says."""

    rows: list[ResponseRow]
    notes: list[str]
    """Warnings, such as columns and worksheets that were left unread."""


def read_answers(
    path: PathLike, plan: ExamPlan, students: Sequence[Student], sets: Sequence[str] = ()
) -> AnswerSheet:
    """A row for each student in the file, or an error that lists every problem in it.

    ``sets`` names the sets, if the exam was issued as sets. With sets and no ``students``, any
    roll number is accepted.
    """
    sheets = read_tables(path)
    if sheets[0].exam not in ("", plan.id):
        message = (
            f'this answer sheet was written for the exam "{sheets[0].exam}", not "{plan.id}". Name '
            "that exam, or, if these answers do belong to this one, save the sheet as CSV."
        )
        raise QbankError(Problem(message, sheets[0].origin))
    reading = _AnswerSheetReader(plan, students, sets)
    for layout in reading.layouts(sheets):
        reading.read(layout)
    if reading.problems:
        raise QbankError(*sorted(reading.problems, key=_in_file_order))
    return AnswerSheet(reading.rows(), reading.notes)


@dataclass
class _Gathered:
    """One student's cells so far, which may come from several rows or worksheets."""

    place: str
    name: str
    set: str = ""
    responses: dict[PrintedLabel, Response] = field(default_factory=dict)

    def add(self, responses: Mapping[PrintedLabel, Response]) -> str:
        """Take in more cells, and return the first label that is now filled twice, if any."""
        twice = ""
        for label, response in responses.items():
            earlier = self.responses.get(label)
            if earlier is None or not earlier.text:
                self.responses[label] = response
            elif response.text:
                twice = twice or label
        return twice


class _AnswerSheetReader:
    """The state of reading one file."""

    def __init__(self, plan: ExamPlan, students: Sequence[Student], sets: Sequence[str]) -> None:
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self._entries = entries_by_label(plan)
        self._sets = {name.casefold(): name for name in sets}
        self._set_list = ", ".join(sets)
        self._register = StudentLookup(
            students, self.problems, self.notes, anyone=bool(sets) and not students
        )
        self._gathered: dict[str, _Gathered] = {}
        self._label = cache(lambda text: find_label(text, self._entries))

    def rows(self) -> list[ResponseRow]:
        return [
            ResponseRow(roll, one.responses, one.place, one.set, one.name)
            for roll, one in self._gathered.items()
        ]

    def layouts(self, sheets: Sequence[Worksheet]) -> list[AnswerLayout]:
        """The worksheets to read. If none holds answers, the likeliest, for its problems."""
        layouts = [find_layout(sheet, self._entries) for sheet in sheets]
        visible = [layout for layout in layouts if not layout.sheet.hidden] or layouts
        chosen = [layout for layout in visible if self._holds_answers(layout)]
        chosen = chosen or [
            max(visible, key=lambda layout: len(layout.columns) + len(layout.labels))
        ]
        for layout in layouts:
            if not any(layout is other for other in chosen):
                cause = "is hidden" if layout.sheet.hidden else "has no header of roll and labels"
                self.notes.append(f"{layout.sheet.origin}: left unread, because it {cause}.")
        return chosen

    def _holds_answers(self, layout: AnswerLayout) -> bool:
        if not layout.answer_columns:
            return False
        return bool(roll_columns(layout.columns)) or Role.NAME in layout.columns or layout.from_form

    def read(self, layout: AnswerLayout) -> None:
        roll = self._register.roll_column(layout)
        by_email = self._register.knows_emails and Role.EMAIL in layout.columns
        if roll is None and not by_email:
            self._refuse(NO_ROLL_COLUMN, layout.place)
            if not layout.answer_columns:
                return
        elif not layout.answer_columns:
            example = ", ".join(list(self._entries)[:3])
            self._refuse(
                f"no column is headed with a label of this exam ({example}…). Give each label a "
                'column, or give each answer a row with "label" and "response" columns.',
                layout.place,
            )
        if _is_mark_list(layout):
            self._refuse(
                "this is a list of marks. Name the sheet of answers instead.", layout.place
            )
        self.problems += column_problems(layout, self._entries)
        self.problems += shifted_rows(layout, self._entries)
        self.notes += unread_columns(layout)
        if roll is not None or by_email:
            self._read_rows(layout, roll)

    def _refuse(self, message: str, place: str) -> None:
        self.problems.append(Problem(message, place))

    def _read_rows(self, layout: AnswerLayout, roll_column: int | None) -> None:
        written = (
            (row.at(column), label)
            for row in layout.rows
            for column, label in self._labelled(layout, row)
        )
        cells = AnswerCells(written, self._entries, layout.sheet.delimiter, layout.from_form)
        seen: dict[str, dict[PrintedLabel | Literal[""], int]] = defaultdict(dict)
        absent: set[str] = set()
        needs_set: dict[str, str] = {}
        for row in self._student_rows(layout, roll_column):
            place = layout.sheet.place(row)
            answers = [text for text in map(row.at, layout.answer_columns) if text]
            roll = self._register.identify(layout, row, roll_column, filled=bool(answers))
            responses = {
                label: cells.response(row, column, label)
                for column, label in self._labelled(layout, row)
            }
            wrote = any(text != "-" and not _ABSENT.fullmatch(text) for text in answers)
            away = self._check_row(layout, row, responses, wrote=wrote)
            if not roll:
                continue
            if roll not in self._gathered:
                self._gathered[roll] = _Gathered(place, name_in(row, layout.columns))
            one = self._gathered[roll]
            label: PrintedLabel | Literal[""] = (
                next(iter(responses), "") if layout.by_answer else ""
            )
            earlier = seen[roll].setdefault(label, row.number)
            if earlier != row.number and (label or not layout.by_answer):
                self._repeated(roll, label, f"row {earlier}", place)
            elif twice := one.add(dict.fromkeys(responses, cells.absent) if away else responses):
                self._repeated(roll, twice, one.place, place)
            if away:
                absent.add(roll)
            if self._sets and not self._read_set(layout, row, one) and wrote:
                needs_set.setdefault(roll, place)
        # With a row for each answer, a label that others have and a student lacks is an empty cell.
        asked = dict.fromkeys(label for labels in seen.values() for label in labels if label)
        for roll in seen:
            responses = self._gathered[roll].responses
            for label in asked:
                responses.setdefault(label, cells.absent if roll in absent else cells.empty)
        self._check_sets(layout, [p for r, p in needs_set.items() if not self._gathered[r].set])

    def _student_rows(self, layout: AnswerLayout, roll_column: int | None) -> Iterator[SheetRow]:
        for row in layout.above:
            if sum(map(bool, row.cells)) > 1 and self._register.knows(row.at(roll_column)):
                self._refuse(ABOVE_HEADER, layout.sheet.place(row))
        if not layout.rows:
            self.notes.append(f"{layout.place}: there are no rows under the header.")
        for row in layout.rows:
            if self._register.knows(row.at(roll_column)) or not is_aside(row, roll_column):
                yield row
            else:
                place = layout.sheet.place(row)
                self.notes.append(f"{place}: left unread, because it is not a student's row.")

    def _check_row(
        self, layout: AnswerLayout, row: SheetRow, labels: Collection[PrintedLabel], *, wrote: bool
    ) -> bool:
        """Report what is wrong within one row, and say whether it marks the student absent."""
        away = _marked_absent(layout, row)
        if layout.by_answer and not labels:
            away = self._unlabelled(layout, row) or away
        elif layout.by_answer and layout.holds_marks and wrote:
            self._check_written(labels, layout.sheet.place(row))
        if away and wrote:
            message = "the student is marked absent, but has answers. Remove one or the other."
            self._refuse(message, layout.sheet.place(row))
        return away

    def _labelled(self, layout: AnswerLayout, row: SheetRow) -> Iterator[tuple[int, PrintedLabel]]:
        """The column and label of each answer in a row."""
        if not layout.by_answer:
            yield from layout.labels.items()
        elif label := self._label(layout.label_in(row)):
            yield layout.answer_columns[0], label

    def _unlabelled(self, layout: AnswerLayout, row: SheetRow) -> bool:
        """Report a row for one answer whose label is not known, unless it only says "absent"."""
        label, response = layout.label_in(row), row.at(layout.response)
        if _ABSENT.fullmatch(label + response):
            return True
        if label:
            self._refuse(unknown_label(label, self._entries), layout.sheet.place(row))
        elif response:
            self._refuse(
                f'the response "{response}" has no label. Enter it.', layout.sheet.place(row)
            )
        return False

    def _check_written(self, labels: Iterable[PrintedLabel], place: str) -> None:
        for label in labels:
            if Entry.WRITTEN not in self._entries[label]:
                self._refuse(
                    f"{label} takes the student's response, not marks. Head the column "
                    '"response", or give the marks with "qbank award --file".',
                    place,
                )

    def _repeated(self, roll: str, label: str, earlier: str, place: str) -> None:
        what = f'roll number "{roll}"' + (f" with label {label}" if label else "")
        self._refuse(f"{what} is repeated: it is also in {earlier}. Keep one of the two.", place)

    def _read_set(self, layout: AnswerLayout, row: SheetRow, one: _Gathered) -> bool:
        """Take the set from a row, and say whether the row gives one, rightly or not."""
        text = row.at(layout.set_column)
        if text in ("", "-"):
            return False
        written = _SET.fullmatch(text)
        name = self._sets.get(text.casefold()) or self._sets.get(
            written[1].casefold() if written else ""
        )
        if name is None and _ABSENT.fullmatch(text):
            return False
        if name is None:
            message = f'"{text}" is not a set of this exam. Enter one of {self._set_list}.'
            self._refuse(message, layout.sheet.place(row))
        elif one.set not in ("", name):
            message = f"the set is {name} here, but {one.set} in an earlier row. Correct one."
            self._refuse(message, layout.sheet.place(row))
        else:
            one.set = name
        return True

    def _check_sets(self, layout: AnswerLayout, lacking: Sequence[str]) -> None:
        sets = self._set_list
        if lacking and Role.SET not in layout.columns:
            message = f'this exam was issued as sets. Add a column "set" that holds one of {sets}.'
            self._refuse(message, layout.place)
            return
        for place in lacking:
            self._refuse(f"this row has answers but no set. Enter one of {sets}.", place)


def _in_file_order(problem: Problem) -> tuple[str, int]:
    origin, _, row = problem.place.rpartition(" ")
    return origin, int(row)


def _marked_absent(layout: AnswerLayout, row: SheetRow) -> bool:
    for column in layout.columns.get(Role.ATTENDANCE, ()):
        heading = layout.header.cells[column].casefold().strip("?")
        words = {"absent": ("y", "yes", "true"), "present": ("n", "no", "false")}.get(heading, ())
        if _ABSENT.fullmatch(row.at(column)) or row.at(column).casefold() in ("a", *words):
            return True
    return any(_ABSENT.fullmatch(row.at(c)) for c in layout.columns.get(Role.REMARKS, ()))


def _is_mark_list(layout: AnswerLayout) -> bool:
    """Whether this is what ``qbank marks`` writes, whose marks would pass for wrong answers."""
    cells = layout.header.cells
    return (
        cells[:3] == ("roll", "name", "status")
        and cells[-1] == "total"
        and any(row.at(2) in (Status.MARKED, Status.PENDING) for row in layout.rows)
    )
