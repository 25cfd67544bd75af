"""Finding the nearby paper whose keys a student's answers are.

Where a later part follows from an earlier one alone, any paper's keys follow from each other, and
would earn marks as an error carried forward.
"""

import math
from collections.abc import Sequence

from qbank.blueprints.models import Paper
from qbank.marking.carry_forward import Route
from qbank.marking.part_responses import PartResponses
from qbank.templates.variant import Entry

_MIN_FIGURES = 2
_ROUNDED_WORKING = 1.5e-3
"""How far rounding in the working may move a right answer, as a share of it."""
_COMMON_FACTORS = (1, -1, 2, 0.5, 10, 0.1, 1000, 0.001)
"""A student's own key times one of these is likelier to be their own slip than another's key."""


def matching_paper(
    column: PartResponses, sources: Sequence[PartResponses], index: int, route: Route, answer: float
) -> Paper | None:
    """The nearest paper on which ``answer``, and the answers that it follows from, are right.

    An honest error often falls within the tolerance of some nearby key. So one of the answers to
    ``sources`` must also have that key's digits, and nothing on the student's own paper may
    account for them.
    """
    if column.answer_key.slot.entry is not Entry.NUMBER:
        return None
    papers = [p for p in column.students[index].nearby if _is_right(column, p, answer)]
    if not papers:
        return None
    typed = {
        source: source.answer_key.numerical.unit.from_si(value)
        for source in sources
        if source.answer_key.numerical
        and source.answer_key.slot.entry is Entry.NUMBER
        and (value := source.own(index).value) is not None
        and not source.is_awarded_in_full(index)
    }
    followed = [source for source in sources if source.label in route.labels]
    if not typed.keys() >= set(followed):
        return None
    unexplained = [source for source in typed if not _is_own(source, index, typed[source])]
    for paper in papers:
        if all(_is_right(source, paper, typed[source]) for source in followed) and any(
            _rounds_to(key, typed[source])
            for source in unexplained
            for key in source.keys_on(paper)
        ):
            return paper
    return None


def _is_right(column: PartResponses, paper: Paper, number: float) -> bool:
    tolerance = column.answer_key.tolerance
    return any(
        tolerance.contains(key, number) or _rounds_to(key, number) for key in column.keys_on(paper)
    )


def _is_own(column: PartResponses, index: int, number: float) -> bool:
    """Whether a number is the student's own key, a common slip in it, or a named mistake."""
    drawn = column.draws[index].parts[column.answer_key.slot.part]
    values = [(drawn.value or 0.0) * factor for factor in _COMMON_FACTORS]
    values += [value for _, value in drawn.methods + drawn.mistakes]
    return column.own(index).unit_slip or any(_rounds_to(value, number) for value in values)


def _rounds_to(value: float, number: float) -> bool:
    """Whether ``number`` is ``value``, to as many figures as ``number`` has."""
    gap = abs(value - number) - _ROUNDED_WORKING * abs(value)
    if not math.isfinite(number) or gap > abs(number) / 10**_MIN_FIGURES * 5:
        return False
    digits, _, exponent = f"{abs(number):.9e}".partition("e")
    figures = max(len(digits.replace(".", "").rstrip("0")), _MIN_FIGURES)
    return bool(gap <= 0.5 * 10.0 ** (int(exponent) - figures + 1))
