"""How large a numerical part's grid must be. It follows the template's range, never a key."""

import math
from typing import NamedTuple

import numpy as np

from qbank.templates import fairness
from qbank.templates.parts.numerical import NumericalPart
from qbank.templates.template import Template

USUAL_COLUMNS = 7
_SAMPLE = 2000
_MOST_FIGURES = 15


class NumberGrid(NamedTuple):
    columns: int
    """Each holds a digit or the decimal point."""
    exponent: int
    """The digits in its exponent: none if it has no need of one."""


def grid_for(template: Template, part: NumericalPart) -> NumberGrid:
    rng = np.random.default_rng(0)
    if fairness.grid_size(template) <= _SAMPLE:
        indices = fairness.whole_grid(template)
    else:
        sample = fairness.random_points(template, _SAMPLE, rng)
        indices = np.vstack([sample, fairness.corners(template, _SAMPLE // 4, rng)])
    screened = fairness.screen(template, indices)
    keys, reaches = (column[screened.sound].tolist() for column in part.key_bands(screened.points))
    spans = {_span(key, reach) for key, reach in zip(keys, reaches, strict=True) if key}
    # A spare column before the point leaves room for wrong answers, and hides the key's size.
    plain = max((max(top + 2, 1) + (1 - last if last < 0 else 0) for top, last in spans), default=0)
    scientific = max([USUAL_COLUMNS, *(top - last + 3 for top, last in spans)])
    if plain <= scientific:
        return NumberGrid(max(plain, USUAL_COLUMNS), 0)
    return NumberGrid(scientific, len(str(max(abs(top) for top, _ in spans) + 1)))


def _span(key: float, reach: float) -> tuple[int, int]:
    """The powers of ten of a key's first figure, and of the last that its tolerance needs."""
    digits, _, power = f"{abs(key):.{_MOST_FIGURES - 1}e}".partition("e")
    top = int(power)
    if reach <= 0:
        return top, top - len(digits.rstrip("0")) + 2
    last = max(math.floor(math.log10(reach / 2)), top - _MOST_FIGURES + 1)
    return max(top, last), last
