"""Reading an answer sheet: each student's responses, by printed label."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from qbank.blueprints.labels import PrintedLabel
from qbank.blueprints.models import ExamPlan, Student
from qbank.errors import Problem, QbankError
from qbank.marking.labels import find_label
from qbank.marking.models import Response, ResponseRow, Status
from qbank.messages import Message
from qbank.spreadsheets.answer_cells import AnswerCells, entries_by_label
from qbank.spreadsheets.answer_layout import (
    ANSWERS,
    AnswerLayout,
    SheetKind,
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
    is_summary_row,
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
    """The responses in one file."""

    rows: list[ResponseRow]
    notes: list[Message]
    """Warnings, such as columns and worksheets that were left unread."""


def read_answers(
    path: PathLike, plan: ExamPlan, students: Sequence[Student], sets: Sequence[str] = ()
) -> AnswerSheet:
    """A row for each student in the file, or an error that lists every problem in it.

    ``sets`` names the sets, if the exam was issued as sets. With sets and no ``students``, any
    roll number is accepted.
    """
    return answers_in(read_tables(path), plan, students, sets)


def answers_in(
    sheets: Sequence[Worksheet], plan: ExamPlan, students: Sequence[Student], sets: Sequence[str]
) -> AnswerSheet:
    """As `read_answers`, for the worksheets of a file."""
    if sheets[0].exam not in ("", plan.id):
        raise QbankError(Problem(sheet_of_another_exam(sheets[0].exam, plan.id), sheets[0].origin))
    reader = SheetReader(entries_by_label(plan), students, sets)
    for layout in reader.layouts(sheets):
        if is_mark_list(layout):
            statement = "this is a list of marks. Name the sheet of answers instead."
            reader.report(layout, layout.header, Message("sheet-is-mark-list", statement))
        reader.read(layout)
    reader.raise_problems()
    return AnswerSheet(reader.rows(), reader.notes)


def sheet_of_another_exam(written_for: str, exam: str, contents: str = "answers") -> Message:
    statement = (
        f'this sheet was written for the exam "{written_for}", not "{exam}". Name that exam or, '
        f"if these {contents} do belong to this one, copy them into its own blank sheet."
    )
    return Message("sheet-of-another-exam", statement, exam=exam, written_for=written_for)


@dataclass
class _StudentResponses:
    """One student's cells so far, which may come from several rows or worksheets."""

    place: str
    name: str
    set: str = ""
    responses: dict[PrintedLabel, Response] = field(default_factory=dict)

    def add(self, responses: Mapping[PrintedLabel, Response]) -> str:
        """Add cells, and return the first label that is now filled twice, if any."""
        twice = ""
        for label, response in responses.items():
            earlier = self.responses.get(label)
            if earlier is None or not earlier.text:
                self.responses[label] = response
            elif response.text:
                twice = twice or label
        return twice


class SheetReader:
    """The state of reading one file, whose columns are headed by the keys of ``entries``."""

    def __init__(
        self,
        entries: Mapping[PrintedLabel, frozenset[Entry]],
        students: Sequence[Student],
        sets: Sequence[str],
        kind: SheetKind = ANSWERS,
        has_set: Callable[[str], bool] | None = None,
    ) -> None:
        self.problems: list[Problem] = []
        self.notes: list[Message] = []
        self.sources: dict[str, list[tuple[AnswerLayout, SheetRow]]] = defaultdict(list)
        """The rows that were read for each student."""
        self._entries, self._kind, self._has_set = entries, kind, has_set
        self._sets = {name.casefold(): name for name in sets}
        self._set_names, self._set_list = tuple(sets), ", ".join(sets)
        self._lookup = StudentLookup(
            students, self.problems, self.notes, anyone=bool(sets) and not students
        )
        self._by_roll: dict[str, _StudentResponses] = {}
        self._label = cache(lambda text: find_label(text, self._entries))

    def rows(self) -> list[ResponseRow]:
        return [
            ResponseRow(roll, student.responses, student.place, student.set, student.name)
            for roll, student in self._by_roll.items()
        ]

    def raise_problems(self) -> None:
        if self.problems:
            raise QbankError(*sorted(self.problems, key=_in_file_order))

    def layouts(self, sheets: Sequence[Worksheet]) -> list[AnswerLayout]:
        """The worksheets to read. If none has answers, the likeliest, to report its problems."""
        layouts = [find_layout(sheet, self._entries, self._kind) for sheet in sheets]
        visible = [layout for layout in layouts if not layout.sheet.hidden] or layouts
        chosen = [layout for layout in visible if self._holds_answers(layout)]
        chosen = chosen or [
            max(visible, key=lambda layout: len(layout.columns) + len(layout.labels))
        ]
        for layout in layouts:
            if not any(layout is other for other in chosen):
                cause = "is hidden" if layout.sheet.hidden else "has no header of roll and labels"
                note = Message(
                    "worksheet-not-read",
                    f"left unread, because it {cause}.",
                    hidden=layout.sheet.hidden,
                )
                self.notes.append(note.at(layout.sheet.origin))
        return chosen

    def _holds_answers(self, layout: AnswerLayout) -> bool:
        if not layout.answer_columns:
            return False
        return bool(roll_columns(layout.columns)) or Role.NAME in layout.columns or layout.from_form

    def read(self, layout: AnswerLayout) -> None:
        roll = self._lookup.roll_column(layout)
        by_email = self._lookup.knows_emails and Role.EMAIL in layout.columns
        if roll is None and not by_email:
            self.report(layout, layout.header, NO_ROLL_COLUMN)
            if not layout.answer_columns:
                return
        elif not layout.answer_columns:
            example = ", ".join(list(self._entries)[:3])
            message = Message(
                "label-columns-missing",
                f"no column is headed with a label of this exam ({example}…). Give each label a "
                'column, or give each answer a row with "label" and "response" columns.',
            )
            self.report(layout, layout.header, message)
        self.problems += column_problems(layout, self._entries)
        self.problems += shifted_rows(layout, self._entries)
        self.notes += unread_columns(layout)
        if roll is not None or by_email:
            self._read_rows(layout, roll)

    def report(self, layout: AnswerLayout, row: SheetRow, message: Message) -> None:
        self.problems.append(layout.sheet.problem(row, message))

    def _read_rows(self, layout: AnswerLayout, roll_column: int | None) -> None:
        written = (
            (row.at(column), label)
            for row in layout.rows
            for column, label in self._answer_columns(layout, row)
        )
        cells = AnswerCells(written, self._entries, layout.sheet.delimiter, layout.from_form)
        seen: dict[str, dict[PrintedLabel | Literal[""], int]] = defaultdict(dict)
        absent: set[str] = set()
        needs_set: dict[str, SheetRow] = {}
        for row in self._student_rows(layout, roll_column):
            answers = [text for text in map(row.at, layout.answer_columns) if text]
            roll = self._lookup.identify(layout, row, roll_column, filled=bool(answers))
            responses = {
                label: cells.response(row, column, label)
                for column, label in self._answer_columns(layout, row)
            }
            has_answers = any(text != "-" and not _ABSENT.fullmatch(text) for text in answers)
            is_absent = self._check_row(layout, row, responses, has_answers=has_answers)
            if not roll:
                continue
            if roll not in self._by_roll:
                self._by_roll[roll] = _StudentResponses(
                    layout.sheet.place(row), name_in(row, layout.columns)
                )
            student = self._by_roll[roll]
            self.sources[roll].append((layout, row))
            label: PrintedLabel | Literal[""] = (
                next(iter(responses), "") if layout.row_per_answer else ""
            )
            earlier = seen[roll].setdefault(label, row.number)
            if earlier != row.number and (label or not layout.row_per_answer):
                self.report(layout, row, _repeated(roll, label, f"row {earlier}"))
            elif twice := student.add(
                dict.fromkeys(responses, cells.absent) if is_absent else responses
            ):
                self.report(layout, row, _repeated(roll, twice, student.place))
            if is_absent:
                absent.add(roll)
            if self._sets and not self._read_set(layout, row, student) and has_answers:
                needs_set.setdefault(roll, row)
        # With a row for each answer, a label that others have and a student lacks is an empty cell.
        asked = dict.fromkeys(label for labels in seen.values() for label in labels if label)
        for roll in seen:
            responses = self._by_roll[roll].responses
            for label in asked:
                responses.setdefault(label, cells.absent if roll in absent else cells.empty)
        without_set = [
            row
            for roll, row in needs_set.items()
            if not self._by_roll[roll].set and not (self._has_set and self._has_set(roll))
        ]
        self._check_sets(layout, without_set)

    def _student_rows(self, layout: AnswerLayout, roll_column: int | None) -> Iterator[SheetRow]:
        for row in layout.above:
            if sum(map(bool, row.cells)) > 1 and self._lookup.knows(row.at(roll_column)):
                self.report(layout, row, ABOVE_HEADER)
        if not layout.rows:
            note = Message("worksheet-empty", "there are no rows under the header.")
            self.notes.append(note.at(layout.place))
        for row in layout.rows:
            if self._lookup.knows(row.at(roll_column)) or not is_summary_row(row, roll_column):
                yield row
            else:
                note = Message("row-not-read", "left unread, because it is not a student's row.")
                self.notes.append(note.at(layout.sheet.place(row)))

    def _check_row(
        self,
        layout: AnswerLayout,
        row: SheetRow,
        labels: Collection[PrintedLabel],
        *,
        has_answers: bool,
    ) -> bool:
        """Report one row's problems, and return whether it marks the student absent."""
        is_absent = _marked_absent(layout, row)
        if layout.row_per_answer and not labels:
            is_absent = self._check_unlabelled(layout, row) or is_absent
        elif layout.row_per_answer and layout.holds_marks and has_answers:
            self._check_takes_marks(layout, row, labels)
        if is_absent and has_answers:
            statement = (
                f"the student is marked absent, but has {self._kind.contents}. Remove one or the "
                "other."
            )
            self.report(layout, row, Message("absent-with-answers", statement))
        return is_absent

    def _answer_columns(
        self, layout: AnswerLayout, row: SheetRow
    ) -> Iterator[tuple[int, PrintedLabel]]:
        """The column and label of each answer in a row."""
        if not layout.row_per_answer:
            yield from layout.labels.items()
        elif label := self._label(layout.label_in(row)):
            yield layout.answer_columns[0], label

    def _check_unlabelled(self, layout: AnswerLayout, row: SheetRow) -> bool:
        """Report a row whose label is missing or unknown. Return True if it only says "absent"."""
        label, response = layout.label_in(row), row.at(layout.response)
        if _ABSENT.fullmatch(label + response):
            return True
        if label:
            self.report(layout, row, unknown_label(label, self._entries))
        elif response:
            statement = f'the response "{response}" has no label. Enter it.'
            self.report(layout, row, Message("label-missing", statement, response=response))
        return False

    def _check_takes_marks(
        self, layout: AnswerLayout, row: SheetRow, labels: Iterable[PrintedLabel]
    ) -> None:
        for label in labels:
            if Entry.WRITTEN not in self._entries[label]:
                statement = f"{label} takes the student's response, not marks."
                self.report(layout, row, Message("marks-given-as-response", statement, label=label))

    def _read_set(self, layout: AnswerLayout, row: SheetRow, student: _StudentResponses) -> bool:
        """Read the set from a row, and return whether the row gives one, valid or not."""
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
            statement = f'"{text}" is not a set of this exam. Enter one of {self._set_list}.'
            message = Message("unknown-set", statement, set=text, sets=self._set_names)
            self.report(layout, row, message)
        elif student.set not in ("", name):
            statement = f"the set is {name} here, but {student.set} in an earlier row. Correct one."
            self.report(
                layout, row, Message("sets-conflict", statement, set=name, earlier=student.set)
            )
        else:
            student.set = name
        return True

    def _check_sets(self, layout: AnswerLayout, without_set: Sequence[SheetRow]) -> None:
        sets = self._set_list
        if without_set and Role.SET not in layout.columns:
            message = Message(
                "set-column-missing",
                f'this exam was issued as sets. Add a column "set" that holds one of {sets}.',
                sets=self._set_names,
            )
            self.report(layout, layout.header, message)
            return
        statement = f"this row has {self._kind.contents} but no set. Enter one of {sets}."
        for row in without_set:
            self.report(layout, row, Message("set-missing", statement, sets=self._set_names))


def _repeated(roll: str, label: str, earlier: str) -> Message:
    what = f'roll number "{roll}"' + (f" with label {label}" if label else "")
    statement = f"{what} is repeated: it is also in {earlier}. Keep one of the two."
    return Message("roll-repeated", statement, roll=roll, label=label, earlier=earlier)


def _in_file_order(problem: Problem) -> tuple[str, int]:
    return problem.fields["worksheet"], problem.fields["row"]


def _marked_absent(layout: AnswerLayout, row: SheetRow) -> bool:
    for column in layout.columns.get(Role.ATTENDANCE, ()):
        heading = layout.header.cells[column].casefold().strip("?")
        words = {"absent": ("y", "yes", "true"), "present": ("n", "no", "false")}.get(heading, ())
        if _ABSENT.fullmatch(row.at(column)) or row.at(column).casefold() in ("a", *words):
            return True
    return any(_ABSENT.fullmatch(row.at(c)) for c in layout.columns.get(Role.REMARKS, ()))


def is_mark_list(layout: AnswerLayout) -> bool:
    """Whether this is what ``qbank marks`` writes, whose marks would pass for wrong answers."""
    cells = layout.header.cells
    return (
        cells[:3] == ("roll", "name", "status")
        and cells[-1] == "total"
        and any(row.at(2) in (Status.MARKED, Status.PENDING) for row in layout.rows)
    )
