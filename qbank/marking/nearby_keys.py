"""Finding the nearby paper whose keys a student's answers are.

Where a later part follows from an earlier one alone, any paper's keys follow from each other, and
would earn marks as an error carried forward.
"""

import math
from collections.abc import Sequence
from itertools import product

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
    papers = _papers_accepting(column, column.students[index].nearby, answer)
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
    for source in followed:
        papers = _papers_accepting(source, papers, typed[source])
    for paper, (source, number) in product(papers, typed.items()):
        if _has_digits_of(number, source.keys_on(paper)) and not _is_own(source, index, number):
            return paper
    return None


def _papers_accepting(column: PartResponses, papers: Sequence[Paper], number: float) -> list[Paper]:
    """Those on which a number is right, or is the key with too few figures."""
    low, high = column.answer_key.tolerance.bounds(number)
    reach = max((high - low) / 2, _rounding(number)) + _ROUNDED_WORKING * abs(number)
    low, high = number - reach, number + reach
    return [paper for paper in papers for key in column.keys_on(paper) if low <= key <= high]


def _is_own(column: PartResponses, index: int, number: float) -> bool:
    """Whether a number is the student's own key, a common slip in it, or a named mistake."""
    drawn = column.draws[index].parts[column.answer_key.slot.part]
    values = [(drawn.value or 0.0) * factor for factor in _COMMON_FACTORS]
    values += [value for _, value in drawn.methods + drawn.mistakes]
    return column.own(index).unit_slip or _has_digits_of(number, values)


def _has_digits_of(number: float, values: Sequence[float]) -> bool:
    reach = _rounding(number) + _ROUNDED_WORKING * abs(number)
    return any(abs(value - number) <= reach for value in values)


def _rounding(number: float) -> float:
    """Half a unit in the last figure of a number."""
    if not number or not math.isfinite(number):
        return 0.0
    digits, _, exponent = f"{abs(number):.9e}".partition("e")
    figures = max(len(digits.replace(".", "").rstrip("0")), _MIN_FIGURES)
    return 0.5 * 10.0 ** (int(exponent) - figures + 1)
