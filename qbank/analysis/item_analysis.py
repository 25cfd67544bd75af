"""Classical test statistics, from the marks alone. One that cannot be computed is None."""

import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Slot
from qbank.marking.models import QUESTION_SHARE, Mark, Status, StudentMarks
from qbank.marking.reasons import not_attempted, own_reason
from qbank.marking.totals import exact_sum

WAITING = ("pending", "review")
MIN_STUDENTS = 10
"""With fewer students than this, the report gives no discrimination or reliability."""
_MIN_TO_CORRELATE = 3


@dataclass(frozen=True)
class ItemStatistics:
    """How a class did on one part, or on a whole question under its number."""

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
    marked_whole: int = 0
    """The students who are left out of a part's figures, as their question was marked whole."""
    blanks: int = 0
    """How many of the attempts are blank responses, or were marked as not attempted."""

    @property
    def answered(self) -> int:
        return self.attempts - self.blanks

    @property
    def facility_of_answers(self) -> float | None:
        """The facility without the blanks, which earn nothing."""
        if self.facility is None or not self.answered:
            return None
        return self.facility * self.attempts / self.answered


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


def marked_whole(plan: ExamPlan, slot: Slot, results: Sequence[StudentMarks]) -> set[str]:
    """The students whose mark for a part says only how they did on its whole question.

    If some have shares, so do those who left the whole question. Otherwise their zeros would be
    all that the part's figures had.
    """
    marks = {result.roll: result.parts for result in results if result.parts}
    shared = {roll for roll, parts in marks.items() if parts[slot.label].cause == QUESTION_SHARE}
    if not shared:
        return shared
    question = next(each for each in plan.questions if slot in each.slots)
    left = not_attempted("").code
    return shared | {
        roll
        for roll, parts in marks.items()
        if parts[slot.label].verdict == "blank"
        and all(
            mark.verdict == "dropped" or own_reason(mark.reason).code == left
            for mark in (parts[each.label] for each in question.slots)
        )
    }


def item_statistics(plan: ExamPlan, slot: Slot, results: Sequence[StudentMarks]) -> ItemStatistics:
    whole = marked_whole(plan, slot, results)
    own = [result for result in results if result.roll not in whole]
    found = _statistics(slot.label, plan.items[slot.item].template, [slot], own)
    return replace(found, marked_whole=len(whole))


def question_statistics(plan: ExamPlan, results: Sequence[StudentMarks]) -> list[ItemStatistics]:
    """The figures of each whole question, if any question of several parts was marked whole."""
    present = [result for result in results if result.parts]
    if not _shared_labels(present):
        return []
    found = []
    for question in plan.questions:
        slots = [s for s in question.slots if present[0].parts[s.label].verdict != "dropped"]
        templates = " ".join(dict.fromkeys(plan.items[s.item].template for s in question.slots))
        number = BlueprintLabel(question.number)
        found.append(_statistics(number, templates, slots or question.slots, present))
    return found


def _shared_labels(results: Sequence[StudentMarks]) -> set[BlueprintLabel]:
    marks = (mark for result in results for mark in result.parts.values())
    return {mark.label for mark in marks if mark.cause == QUESTION_SHARE}


def _statistics(
    label: BlueprintLabel, template: str, slots: Sequence[Slot], results: Sequence[StudentMarks]
) -> ItemStatistics:
    present = [(r, [r.parts[slot.label] for slot in slots]) for r in results if r.parts]
    settled = [(result, marks) for result, marks in present if all(map(is_settled, marks))]
    earned = exact_sum(mark.marks for _, marks in settled for mark in marks)
    own_marks, rest_marks = [], []
    for result, marks in settled:
        if result.status is Status.MARKED:
            assert result.total is not None
            own = exact_sum(mark.marks for mark in marks)
            own_marks.append(float(own))
            rest_marks.append(float(result.total - own if marks[0].counted else result.total))
    maximum = exact_sum(slot.marks for slot in slots)
    return ItemStatistics(
        label,
        template,
        len(settled),
        float(earned / maximum / len(settled)) if settled else None,
        _correlation(own_marks, rest_marks),
        len(own_marks),
        sum(any(mark.verdict in WAITING for mark in marks) for _, marks in present),
        any(marks[0].verdict == "dropped" for _, marks in present),
        blanks=sum(all(mark.verdict == "blank" for mark in marks) for _, marks in settled),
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
    """Cronbach's alpha. An item is a compulsory part, or the counted marks of one choice group.

    A question that was marked whole is one item, since its parts' shares agree by construction.
    """
    marked = [result for result in results if result.status is Status.MARKED]
    groups = list(choice_groups(plan))
    optional = {label for labels in groups for label in labels}
    shared = _shared_labels(marked)
    for question in plan.questions:
        own = [slot.label for slot in question.slots if slot.label not in optional]
        groups += [(label,) for label in own] if shared.isdisjoint(own) else [tuple(own)]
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
