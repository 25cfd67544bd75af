"""An issued exam at a glance, and its marks and log a page at a time."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import mean, median
from typing import NamedTuple

from qbank.blueprints.models import ExamPlan, Slot
from qbank.errors import QbankError
from qbank.marking.models import Amendment, Status, StudentMarks
from qbank.marking.rulings import active_amendments
from qbank.services.exams import LoadedExam, find_exam
from qbank.store import exams, paging, responses
from qbank.store.audit_log import LogLine
from qbank.store.database import Store
from qbank.store.paging import StudentTotal
from qbank.templates.render import render
from qbank.templates.variant import Variant
from qbank.util.pagination import Page, page_of


@dataclass(frozen=True)
class Overview:
    plan: ExamPlan
    blueprint: str
    maximum: Fraction
    issued_at: str
    sets: Sequence[str]
    """Empty if each student has a paper of their own."""
    has_roster: bool
    counts: dict[str, int]
    """How many students have each status."""

    @property
    def students(self) -> int:
        return sum(self.counts.values())

    @property
    def sat(self) -> int:
        return self.students - self.counts[Status.ABSENT]


def overview(store: Store, exam: str) -> Overview:
    with store.reading() as db:
        issued, counts = find_exam(db, exam), responses.status_counts(db, exam)
        sets = exams.paper_ids(db, exam) if issued.by_sets else []
    return Overview(
        issued.plan,
        issued.blueprint,
        issued.maximum,
        issued.issued_at,
        sets,
        issued.has_roster,
        {status.value: count for status, count in counts.items()},
    )


def overviews(store: Store) -> list[Overview]:
    """The newest first."""
    with store.reading() as db:
        ids = exams.ids(db)
    return [overview(store, id) for id in reversed(ids)]


def stamp(store: Store, exam: str, *, of_marks: bool) -> str:
    """A word that changes whenever the papers and keys do or, ``of_marks``, anything does."""
    with store.reading() as db:
        issued = find_exam(db, exam)
        entry = paging.last_entry(db, exam, () if of_marks else ("issue", "amend"))
        state = (exam, issued.issued_at, entry, exams.students(db, exam))
    return hashlib.sha256(repr(state).encode()).hexdigest()[:20]


def sought(standings: Sequence[StudentTotal], words: str, status: str) -> list[StudentTotal]:
    """The students whose roll or name holds ``words``, with that status if one is given."""
    words = words.strip().casefold()
    return [
        each
        for each in standings
        if status in ("", each.status) and words in f"{each.roll} {each.name}".casefold()
    ]


@dataclass(frozen=True)
class MarksPage:
    page: Page[StudentMarks]
    figures: dict[str, Fraction]
    """The mean, median, highest and lowest totals of those who are fully marked."""


def marks(store: Store, exam: str, words: str, status: str, number: int, size: int) -> MarksPage:
    with store.reading() as db:
        everyone = paging.standings(db, exam)
        page = page_of(sought(everyone, words, status), number, size)
        results = responses.marks(db, exam, [each.roll for each in page.items])
    totals = [s.total for s in everyone if s.status is Status.MARKED and s.total is not None]
    measures = (mean(totals), median(totals), max(totals), min(totals)) if totals else ()
    figures = dict(zip(("Mean", "Median", "Highest", "Lowest"), measures, strict=False))
    return MarksPage(Page(results, page.number, size, page.total), figures)


def neighbours(store: Store, exam: str, roll: str) -> tuple[str, str]:
    """The roll numbers before and after one, or empty at the ends of the roster."""
    with store.reading() as db:
        rolls = ["", *(seat.roll for seat in exams.students(db, exam)), ""]
    place = rolls.index(roll, 1)
    return rolls[place - 1], rolls[place + 1]


def log(store: Store, exam: str, number: int, size: int) -> Page[LogLine]:
    with store.reading() as db:
        count, lines = paging.log_page(db, exam, (number - 1) * size, size)
    return Page(lines, number, size, count)


class PartOverview(NamedTuple):
    """One part of an exam, and how the class did in it."""

    slot: Slot
    template: str
    title: str
    verdicts: Counter[str]
    amendments: tuple[Amendment, ...]

    @property
    def amended(self) -> bool:
        return departs(self.slot.label, self.amendments)


def departs(label: str, amendments: Sequence[Amendment]) -> bool:
    """Whether a part now accepts other answers than its template does."""
    active = active_amendments(label, amendments)
    return bool(active.contents or active.tolerance)


def parts(store: Store, exam: str) -> dict[str, PartOverview]:
    with store.reading() as db:
        loaded, counts = LoadedExam.load(db, exam), paging.verdict_counts(db, exam)
    return {
        label: PartOverview(
            slot,
            loaded.templates[slot.item].id,
            loaded.templates[slot.item].spec.title,
            Counter({verdict: n for (own, verdict), n in counts.items() if own == label}),
            tuple(each for each in loaded.amendments if each.label == label),
        )
        for label, slot in loaded.plan.slots.items()
    }


def sample(store: Store, exam: str, label: str) -> Variant:
    """The question that holds a part, as it stands on the first paper."""
    with store.reading() as db:
        loaded = LoadedExam.load(db, exam)
        (paper,) = exams.papers_by_id(db, exam, exams.paper_ids(db, exam)[:1]).values()
    if label not in loaded.plan.slots:
        raise QbankError(f'{exam} has no part "{label}".')
    return render(*loaded.marker.amended(paper, label))
