"""Classical test statistics, from the marks alone. One that cannot be computed is None."""

import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Slot
from qbank.marking.models import Mark, Status, StudentMarks
from qbank.marking.totals import exact_sum

WAITING = ("pending", "review")
MIN_STUDENTS = 10
"""With fewer students than this, the report gives no discrimination or reliability."""
_MIN_TO_CORRELATE = 3


@dataclass(frozen=True)
class ItemStatistics:
    """How a class did on one part."""

    label: BlueprintLabel
    template: str
    attempts: int
    """Students with settled marks for it, including blanks but not those who chose another."""
    facility: float | None
    discrimination: float | None
    correlated: int
    """How many of the attempts have a final total, and so enter the discrimination."""
    waiting: int
    dropped: bool


@dataclass(frozen=True)
class Spread:
    """The distribution of the final totals. ``totals`` is in ascending order."""

    totals: tuple[float, ...]
    mean: float
    median: float
    deviation: float | None


@dataclass(frozen=True)
class Reliability:
    students: int
    items: int
    alpha: float | None


def is_settled(mark: Mark) -> bool:
    """Whether a part has marks that the student earned, counted or not."""
    return mark.marks is not None and mark.verdict != "dropped"


def choice_groups(plan: ExamPlan) -> Iterator[tuple[BlueprintLabel, ...]]:
    """The labels of each ``either``, and of each section with ``answer_any``."""
    for section in plan.sections:
        choices = [[s.label for side in sides for s in side.slots] for sides in section.choices]
        if section.answer_any and section.answer_any < len(choices):
            yield tuple(label for labels in choices for label in labels)
        else:
            pairs = zip(choices, section.choices, strict=True)
            yield from (tuple(labels) for labels, sides in pairs if len(sides) > 1)


def item_statistics(plan: ExamPlan, slot: Slot, results: Sequence[StudentMarks]) -> ItemStatistics:
    present = [(result, result.parts[slot.label]) for result in results if result.parts]
    settled = [(result, mark) for result, mark in present if is_settled(mark)]
    earned = exact_sum(mark.marks for _, mark in settled)
    part_marks, rest_marks = [], []
    for result, mark in settled:
        if result.status is Status.MARKED:
            assert result.total is not None
            assert mark.marks is not None
            part_marks.append(float(mark.marks))
            rest_marks.append(float(result.total - mark.marks if mark.counted else result.total))
    return ItemStatistics(
        slot.label,
        plan.items[slot.item].template,
        len(settled),
        float(earned / slot.marks / len(settled)) if settled else None,
        _correlation(part_marks, rest_marks),
        len(part_marks),
        sum(mark.verdict in WAITING for _, mark in present),
        any(mark.verdict == "dropped" for _, mark in present),
    )


def _correlation(one: Sequence[float], other: Sequence[float]) -> float | None:
    # Constant data is detected by comparison, since its computed variance may not be exactly 0.
    if len(one) < _MIN_TO_CORRELATE or len(set(one)) == 1 or len(set(other)) == 1:
        return None
    return max(-1.0, min(1.0, statistics.correlation(one, other)))


def spread(results: Sequence[StudentMarks]) -> Spread | None:
    totals = sorted(float(r.total or 0) for r in results if r.status is Status.MARKED)
    if not totals:
        return None
    deviation = statistics.stdev(totals) if len(totals) > 1 else None
    return Spread(tuple(totals), statistics.fmean(totals), statistics.median(totals), deviation)


def reliability(plan: ExamPlan, results: Sequence[StudentMarks]) -> Reliability:
    """Cronbach's alpha. An item is a compulsory part, or the counted marks of one choice group."""
    marked = [result for result in results if result.status is Status.MARKED]
    groups = list(choice_groups(plan))
    optional = {label for labels in groups for label in labels}
    groups += [(label,) for label in plan.slots if label not in optional]
    columns = [
        [float(_counted_marks(result, labels)) for result in marked]
        for labels in groups
        if any(result.parts[label].counted for result in marked for label in labels)
    ]
    totals, count = [float(result.total or 0) for result in marked], len(columns)
    if count < 2 or len(marked) < MIN_STUDENTS or len(set(totals)) == 1:
        return Reliability(len(marked), count, None)
    variance_ratio = sum(map(_sum_of_squares, columns)) / _sum_of_squares(totals)
    return Reliability(len(marked), count, count / (count - 1) * (1 - variance_ratio))


def _counted_marks(result: StudentMarks, labels: Sequence[BlueprintLabel]) -> Fraction:
    return exact_sum(mark.marks for label in labels if (mark := result.parts[label]).counted)


def _sum_of_squares(values: Sequence[float]) -> float:
    mean = statistics.fmean(values)
    return sum((value - mean) ** 2 for value in values)
