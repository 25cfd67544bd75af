"""The teacher's decisions: what waits for one, awards, amendments and regrading."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Literal

from sqlalchemy import Connection

from qbank.blueprints.labels import BlueprintLabel
from qbank.errors import Problem, QbankError
from qbank.marking.models import Award, Status, StudentMarks, decimal
from qbank.marking.teacher_marks import parse_award
from qbank.services.exams import LoadedExam
from qbank.services.mark_updates import MarkUpdater, chunks
from qbank.services.models import Changes
from qbank.services.workspace import Workspace
from qbank.spreadsheets.award_file import AwardRow, read_awards
from qbank.spreadsheets.roll_numbers import Rolls
from qbank.store import audit_log, exams
from qbank.store.audit_log import LoggedChange
from qbank.store.exams import ExamStudent
from qbank.store.marks import load_marks
from qbank.store.responses import add_awards, load_awards, load_responses
from qbank.util.files import PathLike

AUTOMATIC = "auto"
"""In place of marks, it takes an award back."""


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
    """``check`` may refuse, by raising, once nobody else can write."""
    with workspace.store.writing(dry_run=dry_run) as db:
        loaded = LoadedExam.load(db, exam)
        if check:
            check(db)
        seats = {seat.roll: seat for seat in exams.students(db, exam)}
        decided = _decisions(loaded, seats, rows)
        for (roll, label), decision in list(decided.items()) if all_equal else ():
            for other in _equal(db, loaded, list(seats.values()), seats[roll], label):
                decided.setdefault((other, label), decision)
        labels: dict[str, list[BlueprintLabel]] = defaultdict(list)
        for roll, label in decided:
            labels[roll].append(label)
        summary = _award_summary(loaded, decided)
        reasons = "; ".join(dict.fromkeys(row.reason for row in rows if row.reason))
        updater = MarkUpdater(db, loaded, audit_log.begin(db, exam, "award", summary, reasons))
        add_awards(db, exam, updater.entry, [(*who, a) for who, a in decided.items()])
        absent = [r.roll for r in _results(db, exam, list(labels)) if r.status is Status.ABSENT]
        updater.remark([seats[roll] for roll in labels], labels.__getitem__)
        notes = (*_knock_on(updater, labels), *_made_present(updater, absent, labels))
        logged = {difference[:2] for difference in updater.differences}
        audit_log.record(
            db,
            updater.entry,
            [
                LoggedChange(*who, "award", "", _given(a))
                for who, a in decided.items()
                if who not in logged
            ],
        )
    return Changes(summary, tuple(updater.differences), notes)


def _results(db: Connection, exam: str, rolls: Sequence[str]) -> Iterator[StudentMarks]:
    return (result for chunk in chunks(rolls) for result in load_marks(db, exam, chunk))


def _made_present(
    updater: MarkUpdater, absent: Sequence[str], awarded: dict[str, list[BlueprintLabel]]
) -> Iterator[str]:
    """Log and tell of the absences that awards have ended."""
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
        yield (
            f"{roll} was absent, and is now present with a total of {total}: parts with no answer "
            f'{rest}. If that is wrong, use "qbank award" with the marks "auto".'
        )


def _knock_on(updater: MarkUpdater, awarded: dict[str, list[BlueprintLabel]]) -> Iterator[str]:
    """Why parts that were not awarded have changed."""
    groups: dict[tuple[BlueprintLabel, str, bool], list[str]] = defaultdict(list)
    for roll, label, subject, before, _ in updater.differences:
        if subject == "marks" and label and label not in awarded[roll]:
            earlier = [x for x in awarded[roll] if label in updater.loaded.marker.affected(x)]
            groups[label, ", ".join(earlier), before == "review"].append(roll)
    for (label, sources, waited), rolls in groups.items():
        whose = f"{label} of {rolls[0] if len(rolls) == 1 else f'{len(rolls)} students'}"
        if not sources:
            yield f"{whose} changed too, as the award changes which questions were chosen."
        elif waited:
            yield (
                f"{whose} was waiting on {sources}, from which an error might have been carried "
                f"forward. That is settled, so it is marked too. For other marks, award {label}."
            )
        else:
            yield f"{whose} was marked again, as it is worked from {sources}."


def _decisions(
    loaded: LoadedExam, seats: dict[str, ExamStudent], rows: Sequence[AwardRow]
) -> dict[tuple[str, BlueprintLabel], Award | None]:
    rolls, problems = Rolls(seats), []
    decided: dict[tuple[str, BlueprintLabel], Award | None] = {}
    for row in rows:
        try:
            roll, label = rolls.find(row.roll), loaded.label(row.label)
            if roll is None:
                raise ValueError(f'"{row.roll}" is not on the roster.{rolls.suggest(row.roll)}')
            if seats[roll].paper is None:
                raise ValueError(f"the set that {roll} sat is not known. Grade their sheet first.")
            decision = None
            if str(row.marks).strip().casefold() != AUTOMATIC:
                decision = Award(parse_award(row.marks, loaded.plan.slots[label]), row.reason)
            if _given(decided.setdefault((roll, label), decision)) != _given(decision):
                raise ValueError(f"{roll} is given two different marks for {label}. Keep one.")
        except ValueError as error:
            problems.append(Problem(str(error), row.place))
    if problems:
        raise QbankError(*problems)
    if not decided:
        raise QbankError('no row has marks. Fill in the "marks" column.')
    return decided


def _equal(
    db: Connection,
    loaded: LoadedExam,
    seats: Sequence[ExamStudent],
    model: ExamStudent,
    label: BlueprintLabel,
) -> Iterator[str]:
    """Who gave the same response as ``model``, and has no award of their own for it."""
    exam = loaded.plan.id
    given = load_responses(db, exam, [model.roll])[model.roll].get(label)
    if given is None or not given.text.strip():
        raise QbankError(f"{model.roll} has no response to {label} for others to equal.")
    own = exams.papers_by_id(db, exam, [str(model.paper)])[str(model.paper)], given.text
    taken_back = label in load_awards(db, exam, [model.roll])[model.roll]
    for chunk in chunks([seat for seat in seats if seat.paper is not None]):
        rolls = [seat.roll for seat in chunk]
        papers = exams.papers_by_id(db, exam, {str(seat.paper) for seat in chunk})
        responses = load_responses(db, exam, rolls)
        results = {result.roll: result.parts.get(label) for result in load_marks(db, exam, rolls)}
        for roll, *_, paper in chunk:
            mark, cell = results[roll], responses[roll].get(label)
            if mark is None or cell is None or cell.doubt != given.doubt:
                continue
            # On another paper, the same number may simply be right.
            settled = not taken_back if mark.cause == "award" else mark.verdict == "correct"
            if not settled and loaded.marker.equal(label, own, (papers[str(paper)], cell.text)):
                yield roll


def _given(award: Award | None) -> str:
    return decimal(award.marks) if award else AUTOMATIC


def _award_summary(
    loaded: LoadedExam, decided: dict[tuple[str, BlueprintLabel], Award | None]
) -> str:
    kinds = {(label, _given(award)) for (_, label), award in decided.items()}
    if len(kinds) > 1:
        return f"{len(decided)} awards."
    ((label, marks),) = kinds
    who = next(iter(decided))[0] if len(decided) == 1 else f"{len(decided)} students"
    given = (
        "No award"
        if marks == AUTOMATIC
        else f"{marks} of {decimal(loaded.plan.slots[label].marks)}"
    )
    return f"{given} to {who} for {loaded.question(label)}."
