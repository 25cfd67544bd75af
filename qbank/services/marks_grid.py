"""Marks typed into a grid with a column for each question, numbered as on each student's paper."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from sqlalchemy import Connection

from graders.result import is_blank
from qbank.blueprints.labels import BlueprintLabel, PrintedLabel
from qbank.marking.models import Response, decimal
from qbank.marking.question_marks import printed_questions
from qbank.marking.totals import competing_choices, exact_sum
from qbank.messages import message_of
from qbank.services import revisions
from qbank.services.award_checks import AUTOMATIC
from qbank.services.exams import LoadedExam
from qbank.services.grid import SET, EditedRow, GridError, RowChecker, one_line
from qbank.services.marks_rows import (
    MarksBatch,
    RowAwards,
    StoredScript,
    question_numbers,
    says_absent,
)
from qbank.services.models import Changes
from qbank.services.results import filter_students
from qbank.services.workspace import Workspace
from qbank.store.marks import StudentTotal, load_totals
from qbank.util.pagination import Page, page_of


class QuestionCell(NamedTuple):
    text: str
    """The question's marks, or ``-`` if it was not attempted. Empty while any part waits."""
    maximum: str
    revision: str
    is_waiting: bool
    """Whether it has answers or some marks, and yet no marks as a whole."""
    is_counted: bool


class MarksGridRow(NamedTuple):
    student: StudentTotal
    cells: Mapping[PrintedLabel, QuestionCell]


class MarksColumns(NamedTuple):
    maxima: Mapping[PrintedLabel, str]
    """Empty where a shuffle puts questions of different marks under one number."""
    choices: Sequence[tuple[int, Sequence[Sequence[str]]]]
    """For each group of choices, how many count, and the numbers of each choice's alternatives."""


def columns(workspace: Workspace, exam: str) -> MarksColumns:
    with workspace.store.reading() as db:
        loaded = LoadedExam.load(db, exam)
    maxima = {
        number: decimal(slots[0].marks) if len({slot.marks for slot in slots}) == 1 else ""
        for number, slots in printed_questions(loaded.plan, loaded.dropped).items()
    }
    choices = [
        (count, [[question.number for question in sides] for sides in group])
        for group, count in competing_choices(loaded.plan)
    ]
    return MarksColumns(maxima, choices)


def page(
    workspace: Workspace, exam: str, words: str, status: str, number: int, size: int
) -> Page[MarksGridRow]:
    with workspace.store.reading() as db:
        matching = filter_students(db, exam, load_totals(db, exam), words, status)
        found = page_of(matching, number, size)
        rows = _rows(db, LoadedExam.load(db, exam), found.items)
    return Page(rows, found.number, size, found.total)


def rows_by_roll(workspace: Workspace, exam: str, rolls: Sequence[str]) -> dict[str, MarksGridRow]:
    with workspace.store.reading() as db:
        students = [each for each in load_totals(db, exam) if each.roll in rolls]
        return {row.student.roll: row for row in _rows(db, LoadedExam.load(db, exam), students)}


def _rows(
    db: Connection, loaded: LoadedExam, students: Sequence[StudentTotal]
) -> list[MarksGridRow]:
    rolls = [student.roll for student in students]
    states = revisions.part_states(db, loaded.issued, product(rolls, loaded.plan.slots))
    stored, rows = MarksBatch(db, loaded, rolls), []
    for student in students:
        script, cells = stored.script(student.roll), {}
        for printed, number in question_numbers(loaded, script.labels).items():
            labels = loaded.questions[number]
            revision = " ".join(states[student.roll, label].revision for label in labels)
            cells[printed] = _cell(loaded, script, labels, revision)
        rows.append(MarksGridRow(student, cells))
    return rows


def _cell(
    loaded: LoadedExam, script: StoredScript, labels: Sequence[BlueprintLabel], revision: str
) -> QuestionCell:
    counting = [label for label in labels if label not in loaded.dropped]
    maximum = decimal(exact_sum(loaded.plan.slots[label].marks for label in counting))
    marks = [script.marks[label] for label in counting if label in script.marks]
    awards = [script.awards.get(label) for label in labels]
    is_attempted = any(
        award.is_attempt if award else script.has_response([label])
        for label, award in zip(labels, awards, strict=True)
    )
    text = ""
    if marks and (is_attempted or any(mark.marks for mark in marks)):
        if all(mark.marks is not None for mark in marks):
            text = decimal(exact_sum(mark.marks for mark in marks))
    elif marks and any(awards):
        text = "-"
    is_waiting = bool(marks) and is_attempted and not text
    return QuestionCell(text, maximum, revision, is_waiting, any(mark.counted for mark in marks))


def save(workspace: Workspace, exam: str, typed: Sequence[EditedRow], issue: str = "") -> Changes:
    """Store the cells that were changed: all of them or, raising `GridError`, none.

    ``issue`` is the revision of the issue for which they were typed.
    """
    with workspace.store.writing() as db:
        loaded = LoadedExam.load(db, exam)
        revisions.check_issue(loaded.issued, issue)
        checker = RowChecker(db, loaded.issued)
        edited = {
            roll: (index, row)
            for index, row in enumerate(typed)
            if row.changed and (roll := checker.roll(index, row.roll))
        }
        known = [checker.students[roll] for roll in edited if roll in checker.students]
        stored = {row.student.roll: row.cells for row in _rows(db, loaded, known)}
        batch = MarksBatch(db, loaded, edited)
        for roll, (index, row) in edited.items():
            paper = checker.paper(index, roll, row) if _needs_set(row) else ""
            if paper is None:
                continue
            _check_revisions(checker, index, roll, row, stored.get(roll, {}))
            try:
                script = batch.seat(roll, one_line(row.name), paper)
            except ValueError as error:
                checker.cell_problems[index, SET] = message_of(error, "invalid-set")
                continue
            read = RowAwards(loaded, script, _cells(loaded, script, row))
            checker.cell_problems |= {(index, x): why for x, why in read.problems.items()}
            if read.is_absent:
                batch.want_absent(roll)
            for cell in (*read.filled, *read.unawarded_blanks()):
                if not cell.is_held_in(script.awards):
                    batch.want(roll, cell.awards)
        if checker.cell_problems:
            raise GridError(checker.cell_problems, checker.newer)
        return batch.store()


def _needs_set(row: EditedRow) -> bool:
    return SET in row.changed or not all(map(says_absent, row.changed.values()))


def _cells(
    loaded: LoadedExam, script: StoredScript, row: EditedRow
) -> dict[PrintedLabel, Response]:
    """The cells that were changed, and the empty ones. Marks that are only shown are no award."""
    changed, numbers = row.changed, question_numbers(loaded, script.labels)
    texts = {x: one_line(row.after[x]) for x in numbers if x in row.after}
    if any(map(says_absent, texts.values())):
        return {printed: Response(text) for printed, text in texts.items()}
    has_marks = not all(map(is_blank, texts.values()))
    is_cleared = not has_marks and any(x in changed for x in texts) and "-" not in changed.values()
    cells = {}
    for printed, text in texts.items():
        is_emptied = printed in changed and not text
        if is_cleared or (is_emptied and script.has_response(loaded.questions[numbers[printed]])):
            cells[printed] = Response(AUTOMATIC)
        elif printed in changed or not text:
            cells[printed] = Response("-" if is_emptied else text)
    return cells


def _check_revisions(
    checker: RowChecker,
    index: int,
    roll: str,
    row: EditedRow,
    stored: Mapping[PrintedLabel, QuestionCell],
) -> None:
    """Report the cells that this row would write over, and that changed after they were shown."""
    texts = [one_line(text) for column, text in row.after.items() if column != SET]
    takes_all_back = any(map(says_absent, texts)) or all(map(is_blank, texts))
    for printed, cell in stored.items():
        if printed not in row.after or not (takes_all_back or printed in row.changed):
            continue
        # A row that was shown with no set has no revisions, and had nothing stored.
        seen = row.revisions.get(printed)
        is_newer = seen != cell.revision if seen else bool(cell.text or cell.is_waiting)
        if is_newer and (cell.is_waiting or cell.text != one_line(row.after[printed])):
            now = {"": "partly marked" if cell.is_waiting else "empty", "-": "not attempted"}
            what, description = f"question {printed} of {roll}", now.get(cell.text, cell.text)
            checker.report_newer(index, printed, what, description, cell.text, cell.revision)
