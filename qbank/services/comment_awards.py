"""Giving comments to one student's part or question, as ``qbank award --comment`` does."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from sqlalchemy import Connection

from qbank.blueprints.labels import BlueprintLabel
from qbank.errors import QbankError
from qbank.marking.comments import before_comments, with_comments
from qbank.marking.models import NOT_ATTEMPTED, Award, AwardDetails, decimal
from qbank.marking.totals import as_counted, exact_sum
from qbank.messages import Message
from qbank.services import comments
from qbank.services.award_checks import AUTOMATIC, check_rows
from qbank.services.awards import PartDecision, decide_in
from qbank.services.exams import LoadedExam
from qbank.services.method_marks import diagnosis
from qbank.services.models import Changes
from qbank.services.workspace import Workspace
from qbank.spreadsheets.award_file import AwardRow
from qbank.store import exams
from qbank.store.comments import load_comments
from qbank.store.marks import load_marks
from qbank.store.responses import load_awards


def award(
    workspace: Workspace,
    exam: str,
    roll: str,
    label: str,
    marks: str | Fraction,
    reason: str,
    lines: Sequence[str],
    *,
    all_equal: bool,
    dry_run: bool,
) -> Changes:
    """Give ``marks`` less the comments in ``lines``. With no marks, add them to what is there."""
    if all_equal or str(marks).strip().casefold() == AUTOMATIC:
        statement = f'a comment goes to one student, with marks other than "{AUTOMATIC}".'
        raise QbankError(Message("comment-not-applicable", statement))
    with workspace.store.writing(dry_run=dry_run) as db:
        loaded = LoadedExam.load(db, exam)
        students = {student.roll: student for student in exams.students(db, exam)}
        row = AwardRow(roll, label, AUTOMATIC if marks == "" else marks, reason, "")
        requests, notes = check_rows(db, loaded, students, [row])
        roll = next(iter(requests))[0]
        named = {
            x: request.award or request.stored or _as_award(db, loaded, roll, x)
            for (_, x), request in requests.items()
            if not loaded.marker.answer_keys[x].active.dropped
        }
        if not named:
            statement = f"{label} was dropped, so it takes no comment."
            raise QbankError(Message("part-dropped", statement, label=label))
        used = [comments.create_in(db, loaded, line) for line in lines]
        ids = tuple(each.id for each in used)
        question = next(each for each in loaded.questions.values() if next(iter(named)) in each)
        stored = load_awards(db, exam, [roll])[roll]
        awards = {x: each for x in question if (each := named.get(x) or stored.get(x))}
        for x in named:
            plain = before_comments(awards[x])
            details = _adding(plain.details, ids, to_question=len(requests) > 1)
            awards[x] = plain._replace(reason=reason or plain.reason, details=details)
        awards = with_comments(awards, load_comments(db, exam))
        given = exact_sum([awards[x].marks for x in named])
        most = exact_sum([loaded.plan.slots[x].marks for x in named])
        summary = (
            f"{decimal(given)} of {decimal(most)} to {roll} for {', '.join(named)}, with "
            f"{'; '.join(each.line for each in used)}."
        )
        decisions = [PartDecision(roll, x, each) for x, each in awards.items()]
        changes = decide_in(db, loaded, decisions, summary=summary).changes
    return replace(changes, notes=(*notes, *changes.notes))


def _adding(details: AwardDetails, ids: tuple[int, ...], *, to_question: bool) -> AwardDetails:
    if to_question:
        return details._replace(
            question_comments=(*dict.fromkeys(details.question_comments + ids),)
        )
    return details._replace(comments=(*dict.fromkeys(details.comments + ids),))


def _as_award(db: Connection, loaded: LoadedExam, roll: str, label: BlueprintLabel) -> Award:
    """The mark that a part has, as an award that a comment can be added to."""
    mark = load_marks(db, loaded.plan.id, [roll])[0].parts.get(label)
    if mark is None or mark.marks is None:
        statement = f"{roll} has no marks for {label} yet. Give marks with the comment."
        raise QbankError(Message("marks-missing", statement, roll=roll, label=label))
    if mark.verdict == "blank":
        return NOT_ATTEMPTED
    return Award(mark.marks, diagnosis(as_counted(mark)))
