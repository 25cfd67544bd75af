"""Awards: marks that the teacher gives, which override those of the graders."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Literal

from sqlalchemy import Connection

from qbank.blueprints.labels import BlueprintLabel
from qbank.errors import Problem, QbankError
from qbank.marking.models import Award, Status, StudentMarks, decimal
from qbank.marking.teacher_marks import parse_award
from qbank.messages import Message, message_of
from qbank.services.exams import LoadedExam
from qbank.services.mark_updates import BATCH_SIZE, MarkUpdater
from qbank.services.models import Changes
from qbank.services.workspace import Workspace
from qbank.spreadsheets.award_file import AwardRow, read_awards
from qbank.spreadsheets.roll_numbers import Rolls
from qbank.store import audit_log, exams
from qbank.store.audit_log import LoggedChange
from qbank.store.exams import ExamStudent
from qbank.store.marks import load_marks
from qbank.store.responses import add_awards, load_awards, load_responses
from qbank.util.batches import batched
from qbank.util.files import PathLike

AUTOMATIC = "auto"
"""Given in place of marks, it removes an award."""


def award(
    workspace: Workspace,
    exam: str,
    roll: str,
    label: str,
    marks: str | Fraction,
    reason: str,
    *,
    all_equal: bool,
    dry_run: bool,
) -> Changes:
    rows = [AwardRow(roll, label, marks, reason, "")]
    return award_rows(workspace, exam, rows, all_equal=all_equal, dry_run=dry_run)


def award_file(
    workspace: Workspace, exam: str, path: PathLike, reason: str, *, all_equal: bool, dry_run: bool
) -> Changes:
    """Give the awards in a spreadsheet. ``reason`` is for the rows that have none."""
    rows = [row._replace(reason=row.reason or reason) for row in read_awards(path)]
    return award_rows(workspace, exam, rows, all_equal=all_equal, dry_run=dry_run)


def award_rows(
    workspace: Workspace,
    exam: str,
    rows: Sequence[AwardRow],
    *,
    all_equal: bool,
    dry_run: bool,
    check: Callable[[Connection], None] | None = None,
) -> Changes:
    """Give all of the awards or none. ``check`` runs inside the transaction, and may raise."""
    with workspace.store.writing(dry_run=dry_run) as db:
        loaded = LoadedExam.load(db, exam)
        if check:
            check(db)
        students = {student.roll: student for student in exams.students(db, exam)}
        awards = _parse_rows(loaded, students, rows)
        for (roll, label), given in list(awards.items()) if all_equal else ():
            for other in _rolls_with_equal_response(
                db, loaded, list(students.values()), students[roll], label
            ):
                awards.setdefault((other, label), given)
        labels: dict[str, list[BlueprintLabel]] = defaultdict(list)
        for roll, label in awards:
            labels[roll].append(label)
        summary = _award_summary(loaded, awards)
        reasons = "; ".join(dict.fromkeys(row.reason for row in rows if row.reason))
        updater = MarkUpdater(db, loaded, audit_log.begin(db, exam, "award", summary, reasons))
        add_awards(db, exam, updater.entry, [(*who, a) for who, a in awards.items()])
        absent = [r.roll for r in _results(db, exam, list(labels)) if r.status is Status.ABSENT]
        updater.remark([students[roll] for roll in labels], labels.__getitem__)
        notes = (*_side_effect_notes(updater, labels), *_record_presence(updater, absent, labels))
        logged = {difference[:2] for difference in updater.differences}
        audit_log.record(
            db,
            updater.entry,
            [
                LoggedChange(*who, "award", "", _award_text(a))
                for who, a in awards.items()
                if who not in logged
            ],
        )
    return Changes(summary, tuple(updater.differences), notes)


def _results(db: Connection, exam: str, rolls: Sequence[str]) -> Iterator[StudentMarks]:
    return (
        result for batch in batched(rolls, BATCH_SIZE) for result in load_marks(db, exam, batch)
    )


def _record_presence(
    updater: MarkUpdater, absent: Sequence[str], awarded: dict[str, list[BlueprintLabel]]
) -> Iterator[Message]:
    """Log and report the absent students who now count as present because of an award."""
    for result in _results(updater.db, updater.loaded.plan.id, absent):
        if result.status is Status.ABSENT:
            continue
        roll, total = result.roll, decimal(result.total)
        marks = [(x, "marks", decimal(result.parts[x].marks)) for x in awarded[roll]]
        rows: list[tuple[BlueprintLabel | Literal[""], str, str]] = [
            *marks,
            ("", "status", result.status.value),
            ("", "total", total),
        ]
        updater.record([LoggedChange(roll, x, what, "absent", now) for x, what, now in rows if now])
        rest = "are pending or blank" if result.status is Status.PENDING else "count as blanks"
        statement = (
            f"{roll} was absent, and is now present with a total of {total}: parts with no answer "
            f"{rest}."
        )
        yield Message("award-ended-absence", statement, roll=roll, total=total)


def _side_effect_notes(
    updater: MarkUpdater, awarded: dict[str, list[BlueprintLabel]]
) -> Iterator[Message]:
    """Explain the changes to parts that were not awarded."""
    groups: dict[tuple[BlueprintLabel, str, bool], list[str]] = defaultdict(list)
    for roll, label, subject, before, _ in updater.differences:
        if subject == "marks" and label and label not in awarded[roll]:
            earlier = [x for x in awarded[roll] if label in updater.loaded.marker.affected(x)]
            groups[label, ", ".join(earlier), before == "review"].append(roll)
    for (label, sources, waited), rolls in groups.items():
        parts = f"{label} of {rolls[0] if len(rolls) == 1 else f'{len(rolls)} students'}"
        if not sources:
            code = "award-changed-choice"
            statement = f"{parts} changed too, as the award changes which questions were chosen."
        elif waited:
            code = "award-settled-later-part"
            statement = (
                f"{parts} was waiting on {sources}, from which an error might have been carried "
                f"forward. That is settled, so it is marked too. For other marks, award {label}."
            )
        else:
            code = "award-changed-later-part"
            statement = f"{parts} was marked again, as it is worked from {sources}."
        yield Message(code, statement, label=label, rolls=rolls, sources=sources)


def _parse_rows(
    loaded: LoadedExam, students: dict[str, ExamStudent], rows: Sequence[AwardRow]
) -> dict[tuple[str, BlueprintLabel], Award | None]:
    rolls, problems = Rolls(students), []
    awards: dict[tuple[str, BlueprintLabel], Award | None] = {}
    for row in rows:
        try:
            roll, label = rolls.find(row.roll), loaded.label(row.label)
            if roll is None:
                statement = f'"{row.roll}" is not on the roster.{rolls.suggest(row.roll)}'
                raise ValueError(Message("not-on-roster", statement, roll=row.roll))
            if students[roll].paper is None:
                statement = f"the set that {roll} sat is not known. Grade their sheet first."
                raise ValueError(Message("set-missing", statement, roll=roll))
            given = None
            if str(row.marks).strip().casefold() != AUTOMATIC:
                given = Award(parse_award(row.marks, loaded.plan.slots[label]), row.reason)
            if _award_text(awards.setdefault((roll, label), given)) != _award_text(given):
                statement = f"{roll} is given two different marks for {label}. Keep one."
                raise ValueError(Message("awards-conflict", statement, roll=roll, label=label))
        except ValueError as error:
            problems.append(Problem(message_of(error, "invalid-marks"), row.place))
    if problems:
        raise QbankError(*problems)
    if not awards:
        raise QbankError(Message("no-awards", 'no row has marks. Fill in the "marks" column.'))
    return awards


def _rolls_with_equal_response(
    db: Connection,
    loaded: LoadedExam,
    students: Sequence[ExamStudent],
    first: ExamStudent,
    label: BlueprintLabel,
) -> Iterator[str]:
    """The students who gave the same response as ``first``, and have no award for it."""
    exam = loaded.plan.id
    given = load_responses(db, exam, [first.roll])[first.roll].get(label)
    if given is None or not given.text.strip():
        statement = f"{first.roll} has no response to {label} for others to equal."
        raise QbankError(Message("no-response-to-equal", statement, roll=first.roll, label=label))
    own = exams.papers_by_id(db, exam, [str(first.paper)])[str(first.paper)], given.text
    is_undoing = label in load_awards(db, exam, [first.roll])[first.roll]
    for batch in batched(
        [student for student in students if student.paper is not None], BATCH_SIZE
    ):
        rolls = [student.roll for student in batch]
        papers = exams.papers_by_id(db, exam, {str(student.paper) for student in batch})
        responses = load_responses(db, exam, rolls)
        results = {result.roll: result.parts.get(label) for result in load_marks(db, exam, rolls)}
        for roll, *_, paper in batch:
            mark, cell = results[roll], responses[roll].get(label)
            if mark is None or cell is None or cell.doubt != given.doubt:
                continue
            # On another paper, the same number may simply be right.
            settled = not is_undoing if mark.cause == "award" else mark.verdict == "correct"
            if not settled and loaded.marker.equal(label, own, (papers[str(paper)], cell.text)):
                yield roll


def _award_text(award: Award | None) -> str:
    return decimal(award.marks) if award else AUTOMATIC


def _award_summary(
    loaded: LoadedExam, awards: dict[tuple[str, BlueprintLabel], Award | None]
) -> str:
    kinds = {(label, _award_text(award)) for (_, label), award in awards.items()}
    if len(kinds) > 1:
        return f"{len(awards)} awards."
    ((label, marks),) = kinds
    who = next(iter(awards))[0] if len(awards) == 1 else f"{len(awards)} students"
    given = (
        "No award"
        if marks == AUTOMATIC
        else f"{marks} of {decimal(loaded.plan.slots[label].marks)}"
    )
    return f"{given} to {who} for {loaded.question(label)}."
