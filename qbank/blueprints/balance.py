"""How a paper's marks are distributed over the course outcomes and Bloom levels."""

from dataclasses import dataclass
from fractions import Fraction

from qbank.blueprints.models import ExamPlan


@dataclass(frozen=True)
class MarksRow:
    """One outcome's marks. ``outcome`` is empty for the marks that count towards none."""

    outcome: str
    marks: tuple[Fraction, ...]
    """One for each of `MarksTable.levels`."""
    total: Fraction
    share: Fraction


@dataclass(frozen=True)
class MarksTable:
    """The marks printed on the paper, counting every side and every optional question."""

    levels: tuple[int, ...]
    """The Bloom levels that are on the paper."""
    rows: tuple[MarksRow, ...]
    totals: tuple[Fraction, ...]
    """One for each of ``levels``."""
    shares: tuple[Fraction, ...]
    """One for each of ``levels``."""
    total: Fraction


def marks_table(plan: ExamPlan) -> MarksTable:
    """A plan's printed marks, with a row for each outcome, even one that has no marks."""
    slots = plan.slots.values()
    levels = tuple(sorted({slot.bloom for slot in slots}))
    outcomes = dict.fromkeys([*plan.outcomes, *(slot.outcome for slot in slots)])
    cells = {name: dict.fromkeys(levels, Fraction(0)) for name in outcomes}
    for slot in slots:
        cells[slot.outcome][slot.bloom] += slot.marks
    totals = tuple(sum((row[level] for row in cells.values()), Fraction(0)) for level in levels)
    total = sum(totals, Fraction(0))
    rows = []
    for name in sorted(outcomes, key=lambda name: not name):
        own = sum(cells[name].values(), Fraction(0))
        rows.append(MarksRow(name, tuple(cells[name].values()), own, own / total))
    return MarksTable(levels, tuple(rows), totals, tuple(t / total for t in totals), total)
