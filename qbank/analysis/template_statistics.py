"""Statistics for each part of a template, pooled over every exam that used it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from qbank.analysis.item_analysis import MIN_STUDENTS, ItemStatistics, item_statistics
from qbank.blueprints.models import ExamPlan
from qbank.marking.answer_key import active_amendments
from qbank.marking.models import Amendment, StudentMarks
from qbank.templates.variant import LETTERS


@dataclass(frozen=True)
class PartStatistics:
    """One part in one form. Forms are kept apart: choosing a number is easier than finding it."""

    part: str
    """Its letter within the template."""
    entry: str
    """What the students wrote, such as ``number`` or ``letter``."""
    exams: tuple[str, ...]
    attempts: int
    facility: float
    discrimination: float | None
    """The mean over the exams, weighted by class size. None if no class was large enough."""
    mistakes: Mapping[str, int]
    """How many students made each named mistake."""


def template_statistics(
    template: str, exams: Iterable[tuple[ExamPlan, Sequence[Amendment], Sequence[StudentMarks]]]
) -> list[PartStatistics]:
    """Uses in which the part was dropped, or gave full marks to everyone, are left out."""
    uses: dict[tuple[int, str], list[tuple[str, ItemStatistics]]] = defaultdict(list)
    mistakes: dict[tuple[int, str], Counter[str]] = defaultdict(Counter)
    for plan, amendments, results in exams:
        for label, slot in plan.slots.items():
            if plan.items[slot.item].template != template:
                continue
            item, key = item_statistics(plan, slot, results), (slot.part, slot.entry.value)
            if item.attempts and not active_amendments(label, amendments).full_marks:
                uses[key].append((plan.id, item))
                causes = (result.parts[label].cause for result in results if result.parts)
                named = (cause.partition(":") for cause in causes)
                mistakes[key].update(name for kind, _, name in named if kind == "mistake")
    return [_pooled(*key, uses[key], mistakes[key]) for key in sorted(uses)]


def _pooled(
    part: int, entry: str, uses: Sequence[tuple[str, ItemStatistics]], mistakes: Counter[str]
) -> PartStatistics:
    items = [item for _, item in uses]
    known = [
        item
        for item in items
        if item.discrimination is not None and item.correlated >= MIN_STUDENTS
    ]
    correlations = [item.discrimination or 0.0 for item in known]
    return PartStatistics(
        LETTERS[part].lower(),
        entry,
        tuple(dict.fromkeys(exam for exam, _ in uses)),
        sum(item.attempts for item in items),
        fmean([item.facility or 0.0 for item in items], [item.attempts for item in items]),
        fmean(correlations, [item.correlated for item in known]) if known else None,
        dict(mistakes.most_common()),
    )
