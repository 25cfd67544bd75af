"""Updating an exam's students from a roster."""

from collections.abc import Iterator, Sequence

from sqlalchemy import Connection

from qbank.blueprints.models import Student
from qbank.messages import Message
from qbank.spreadsheets.roll_numbers import Rolls
from qbank.store import audit_log, exams
from qbank.store.exams import ExamStudent
from qbank.store.responses import rolls_with_answers
from qbank.util.text import truncated

_ROLLS_SHOWN = 8
"""How many roll numbers a note lists before it counts the rest."""


def update_roster(
    db: Connection, exam: str, roster: Sequence[Student], *, by_sets: bool
) -> tuple[list[ExamStudent], list[str]]:
    """Update known students' details. Returns the new students, and the rolls not on ``roster``."""
    unlisted = {student.roll: student for student in exams.students(db, exam)}
    spellings = Rolls(unlisted.keys() - {student.roll for student in roster})
    new, renamed = [], []
    for roll, name, email in roster:
        student = unlisted.pop(roll, None) or unlisted.pop(spellings.find(roll) or "", None)
        if student is None:
            new.append(ExamStudent(roll, name, email, None if by_sets else roll))
        elif (
            revised := student._replace(name=name or student.name, email=email or student.email)
        ) != student:
            renamed.append(revised)
    exams.update_students(db, exam, renamed)
    return new, list(unlisted)


def prune_or_report(
    db: Connection, exam: str, unlisted: Sequence[str], *, prune: bool
) -> Iterator[Message]:
    """Report who is off the roster. With ``prune``, remove those with no responses or awards."""
    recorded = rolls_with_answers(db, exam) if unlisted else set()
    kept, free = [r for r in unlisted if r in recorded], [r for r in unlisted if r not in recorded]
    if free and prune:
        exams.remove_students(db, exam, free)
        audit_log.begin(db, exam, "issue", f"taken out of the exam: {', '.join(free)}")
        yield Message(
            "students-removed",
            f"Taken out of the exam: {list_rolls(free)}.",
            rolls=free,
        )
    elif free:
        statement = f"No longer on the roster, but kept in the exam: {list_rolls(free)}."
        yield Message("students-off-roster", statement, rolls=free)
    if kept:
        names = list_rolls(kept)
        statement = f"No longer on the roster, but kept for their responses or awards: {names}."
        yield Message("students-kept-for-responses", statement, rolls=kept)


def with_earlier_papers(new: Sequence[ExamStudent], unused: set[str]) -> list[ExamStudent]:
    """Give a returning student their earlier paper, even if the roll number is respelt."""
    free = unused - {student.roll for student in new}
    spellings, students = Rolls(free), []
    for student in new:
        if student.roll not in unused and (roll := spellings.find(student.roll)) and roll in free:
            free.remove(roll)
            student = student._replace(roll=roll, paper=roll)
        students.append(student)
    return students


def list_rolls(rolls: Sequence[str]) -> str:
    return truncated(rolls, _ROLLS_SHOWN, grouped=False)
