"""The teacher's decisions: what waits for one, awards, amendments and regrading."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.errors import Problem, QbankError
from qbank.formats.sheets.awards import AwardRow
from qbank.formats.sheets.rolls import Rolls
from qbank.jobs import finding
from qbank.jobs.remarking import Changes, Remarker, chunks
from qbank.jobs.sitting import Sitting
from qbank.marking.decisions import make_amendment, parse_award
from qbank.marking.records import Award, Change, Status, decimal
from qbank.store import exams, log, scripts
from qbank.store.database import Store
from qbank.store.exams import Seat
from qbank.store.log import Difference

AUTOMATIC = "auto"
"""In place of marks, it takes an award back."""


class Waiting(NamedTuple):
    """A part that has no marks until the teacher gives them."""

    roll: str
    label: str
    response: str
    key: str
    reason: str
    maximum: Fraction
    printed: str
    """The label that the student saw."""
    verdict: str
    """``review`` for a response that could not be judged, ``pending`` for one not yet entered."""


def waiting(store: Store, exam: str) -> list[Waiting]:
    found = []
    with store.reading() as db:
        sitting = Sitting.load(db, exam)
        for results in chunks(scripts.marks(db, exam, waiting=True)):
            papers = exams.papers_by_id(db, exam, {result.paper for result in results})
            for result in results:
                paper = papers[result.paper]
                wanted = ("review", "pending") if result.status is Status.PENDING else ("review",)
                found += [
                    Waiting(
                        result.roll,
                        label,
                        mark.response,
                        sitting.marker.key(paper, label),
                        mark.reason,
                        sitting.plan.slots[label].marks,
                        paper.printed(label),
                        mark.verdict,
                    )
                    for label, mark in result.parts.items()
                    if mark.verdict in wanted
                ]
    return found


def award(
    store: Store, exam: str, rows: Sequence[AwardRow], *, all_equal: bool, dry_run: bool
) -> Changes:
    with store.writing(dry_run=dry_run) as db:
        sitting = Sitting.load(db, exam)
        seats = {seat.roll: seat for seat in exams.seats(db, exam)}
        decided = _decisions(sitting, seats, rows)
        for (roll, label), decision in list(decided.items()) if all_equal else ():
            for other in _equal(db, sitting, list(seats.values()), seats[roll], label):
                decided.setdefault((other, label), decision)
        labels: dict[str, list[str]] = defaultdict(list)
        for roll, label in decided:
            labels[roll].append(label)
        summary = _award_summary(sitting, decided)
        reasons = "; ".join(dict.fromkeys(row.reason for row in rows if row.reason))
        remarker = Remarker(db, sitting, log.begin(db, exam, "award", summary, reasons))
        scripts.add_awards(db, exam, remarker.entry, [(*who, a) for who, a in decided.items()])
        remarker.remark([seats[roll] for roll in labels], labels.__getitem__)
        logged = {difference[:2] for difference in remarker.differences}
        log.record(
            db,
            remarker.entry,
            [
                Difference(*who, "award", "", _given(a))
                for who, a in decided.items()
                if who not in logged
            ],
        )
    return Changes(summary, tuple(remarker.differences))


def _decisions(
    sitting: Sitting, seats: dict[str, Seat], rows: Sequence[AwardRow]
) -> dict[tuple[str, str], Award | None]:
    rolls, problems = Rolls(seats), []
    decided: dict[tuple[str, str], Award | None] = {}
    for row in rows:
        try:
            roll, label = rolls.find(row.roll), sitting.label(row.label)
            if roll is None:
                raise ValueError(f'"{row.roll}" is not on the roster.{rolls.suggest(row.roll)}')
            if seats[roll].paper is None:
                raise ValueError(f"the set that {roll} sat is not known. Grade their sheet first.")
            decision = None
            if str(row.marks).strip().casefold() != AUTOMATIC:
                decision = Award(parse_award(row.marks, sitting.plan.slots[label]), row.reason)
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
    db: Connection, sitting: Sitting, seats: Sequence[Seat], model: Seat, label: str
) -> Iterator[str]:
    """Who gave the same response as ``model``, and has no award of their own for it."""
    exam = sitting.plan.id
    given = scripts.responses(db, exam, [model.roll])[model.roll].get(label)
    if given is None or not given.text.strip():
        raise QbankError(f"{model.roll} has no response to {label} for others to equal.")
    own = exams.papers_by_id(db, exam, [str(model.paper)])[str(model.paper)], given.text
    taken_back = label in scripts.awards(db, exam, [model.roll])[model.roll]
    for chunk in chunks([seat for seat in seats if seat.paper is not None]):
        rolls = [seat.roll for seat in chunk]
        papers = exams.papers_by_id(db, exam, {str(seat.paper) for seat in chunk})
        responses = scripts.responses(db, exam, rolls)
        results = {
            result.roll: result.parts.get(label) for result in scripts.marks(db, exam, rolls)
        }
        for roll, *_, paper in chunk:
            mark, cell = results[roll], responses[roll].get(label)
            if mark is None or cell is None or cell.doubt != given.doubt:
                continue
            # On another paper, the same number may simply be right.
            settled = not taken_back if mark.cause == "award" else mark.verdict == "correct"
            if not settled and sitting.marker.equal(label, own, (papers[str(paper)], cell.text)):
                yield roll


def _given(award: Award | None) -> str:
    return decimal(award.marks) if award else AUTOMATIC


def _award_summary(sitting: Sitting, decided: dict[tuple[str, str], Award | None]) -> str:
    kinds = {(label, _given(award)) for (_, label), award in decided.items()}
    if len(kinds) > 1:
        return f"{len(decided)} awards."
    ((label, marks),) = kinds
    who = next(iter(decided))[0] if len(decided) == 1 else f"{len(decided)} students"
    given = (
        "No award"
        if marks == AUTOMATIC
        else f"{marks} of {decimal(sitting.plan.slots[label].marks)}"
    )
    return f"{given} to {who} for {sitting.question(label)}."


def amend(
    store: Store, exam: str, label: str, change: Change, value: str, reason: str, *, dry_run: bool
) -> Changes:
    with store.writing(dry_run=dry_run) as db:
        sitting = Sitting.load(db, exam)
        plan = sitting.plan
        try:
            label = sitting.label(label)
        except ValueError as error:
            raise QbankError(str(error)) from None
        used = plan.items[plan.slots[label].item].template
        corrected = finding.load(db, used) if change is Change.LATEST else None
        papers = exams.all_papers(db, exam)
        amendment = make_amendment(
            plan, sitting.templates, papers, label, change, value, reason, corrected
        )
        summary = f"{sitting.question(label)}: {change.value}{f' {value}' if value else ''}."
        entry = log.begin(db, exam, "amend", summary, reason)
        scripts.add_amendment(db, exam, entry, amendment)
        remarker = Remarker(db, Sitting.load(db, exam), entry)
        remarker.remark(exams.seats(db, exam), lambda _: [label])
        maximum = remarker.sitting.marker.maximum
        exams.revise(db, exam, maximum=str(maximum))
    notes = []
    if maximum != sitting.issued.maximum:
        notes.append(
            f"The maximum goes from {decimal(sitting.issued.maximum)} to {decimal(maximum)}."
        )
    others = [x for x, slot in plan.slots.items() if plan.items[slot.item].template == used]
    if corrected and len(others) > 1:
        others.remove(label)
        notes.append(f"Also from {used}, and not changed by this: {', '.join(others)}.")
    return Changes(summary, tuple(remarker.differences), tuple(notes))


def regrade(store: Store, exam: str, reason: str, *, dry_run: bool) -> Changes:
    summary = "Every stored response marked again."
    with store.writing(dry_run=dry_run) as db:
        sitting = Sitting.load(db, exam)
        remarker = Remarker(db, sitting, log.begin(db, exam, "regrade", summary, reason))
        remarker.remark(exams.seats(db, exam), lambda _: sitting.plan.slots)
    return Changes(summary, tuple(remarker.differences))
