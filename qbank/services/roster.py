"""Bringing an exam's students into line with a roster."""

from collections.abc import Iterator, Sequence

from sqlalchemy import Connection

from qbank.blueprints.models import Student
from qbank.spreadsheets.roll_numbers import Rolls
from qbank.store import audit_log, exams
from qbank.store.exams import ExamStudent
from qbank.store.responses import rolls_with_answers


def update_roster(
    db: Connection, exam: str, roster: Sequence[Student], *, by_sets: bool
) -> tuple[list[ExamStudent], list[str]]:
    """Bring known students' names up to date. Returns who is new, and who is not on ``roster``."""
    left = {seat.roll: seat for seat in exams.students(db, exam)}
    respelt = Rolls(left.keys() - {student.roll for student in roster})
    new, renamed = [], []
    for roll, name, email in roster:
        seat = left.pop(roll, None) or left.pop(respelt.find(roll) or "", None)
        if seat is None:
            new.append(ExamStudent(roll, name, email, None if by_sets else roll))
        elif (revised := seat._replace(name=name or seat.name, email=email or seat.email)) != seat:
            renamed.append(revised)
    exams.update_students(db, exam, renamed)
    return new, list(left)


def handle_leavers(db: Connection, exam: str, left: Sequence[str], *, prune: bool) -> Iterator[str]:
    """Say who has left the roster and, to ``prune``, take out those with nothing on record."""
    recorded = rolls_with_answers(db, exam) if left else set()
    kept, free = [r for r in left if r in recorded], [r for r in left if r not in recorded]
    if free and prune:
        exams.remove_students(db, exam, free)
        audit_log.begin(db, exam, "issue", f"taken out of the exam: {', '.join(free)}")
        yield f"Taken out of the exam: {_some(free)}."
    elif free:
        yield (
            f"No longer on the roster, but kept in the exam: {_some(free)}. "
            "To take them out, issue again with --prune."
        )
    if kept:
        yield f"No longer on the roster, but kept for their responses or awards: {_some(kept)}."


def with_earlier_papers(new: Sequence[ExamStudent], unused: set[str]) -> list[ExamStudent]:
    """The new seats, in which one who was taken out has the same paper again, however spelt."""
    free = unused - {seat.roll for seat in new}
    respelt, seats = Rolls(free), []
    for seat in new:
        if seat.roll not in unused and (roll := respelt.find(seat.roll)) and roll in free:
            free.remove(roll)
            seat = seat._replace(roll=roll, paper=roll)
        seats.append(seat)
    return seats


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:8]) + (f" and {len(names) - 8} more" if len(names) > 8 else "")
