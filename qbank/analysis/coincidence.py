"""How often a wrong number agrees with another paper by chance."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qbank.analysis.class_answers import PartAnswers, StudentAnswer
from qbank.marking.carry_forward import CarryForward
from qbank.marking.models import Response, StudentMarks, StudentWork
from qbank.marking.part_responses import PartResponses
from qbank.templates.evaluation import Array, Mask
from qbank.templates.fairness import random_points, screen
from qbank.templates.numbers import in_unit
from qbank.templates.template import Template

Students = NDArray[np.intp]

_REFERENCE_DRAWS = 12_000
_FEWEST_FIGURES, _MOST_FIGURES = 3, 4
_LEAST_CHANCE = 1e-4
_WIDEST_SPREAD = 4
"""Wrong answers are taken to lie no more thinly than evenly over a range of e⁴, about 55 to 1."""
_ROUND = {1: 0.1, 2: 0.02}
"""The least chance that two wrong answers agree if they have so few figures, as guesses do."""
_SAME = 1e-9

_ROUNDING = 0.002
"""How far working that is rounded on the way may stray."""
_SLIPS = np.concatenate([-np.geomspace(30, 1 / 30, 100), np.geomspace(1 / 30, 30, 700)])
"""The factors by which one value may have been misread or worked out wrongly."""
_ICE_POINT = 273.15


class NumberWindow(NamedTuple):
    """The values that a written number may have been taken from."""

    low: float
    high: float

    def holds(self, values: Array) -> Mask:
        return (self.low <= values) & (values <= self.high)

    def __contains__(self, value: object) -> bool:
        return isinstance(value, float) and self.low <= value <= self.high

    @property
    def width(self) -> float:
        return self.high - self.low


def figures(number: float) -> int:
    return len(f"{abs(number):.9e}".partition("e")[0].replace(".", "").rstrip("0"))


@lru_cache(maxsize=256)
def digits_window(number: float, *, cut: bool = True) -> NumberWindow:
    """The values that give ``number`` when they are rounded, or also ``cut``, to its figures."""
    return _window(number, min(max(figures(number), _FEWEST_FIGURES), _MOST_FIGURES), cut=cut)


def _window(number: float, kept: int, *, cut: bool) -> NumberWindow:
    last = 10.0 ** (math.floor(math.log10(abs(number)) + _SAME) - kept + 1)
    ends = (abs(number) - 0.501 * last, abs(number) + (0.999 if cut else 0.501) * last)
    return NumberWindow(*sorted(math.copysign(end, number) for end in ends))


def _around(key: float) -> NumberWindow:
    return NumberWindow(key - _SAME * abs(key), key + _SAME * abs(key))


class _Index:
    """Finds the students whose value lies in a window."""

    def __init__(self, values: Array) -> None:
        self._order = np.argsort(values)
        self._sorted = values[self._order]

    def within(self, window: NumberWindow) -> Students:
        start = self._sorted.searchsorted(window.low)
        return self._order[start : self._sorted.searchsorted(window.high, "right")]


class TypedNumbers:
    """One typed numerical part. Arrays have a place for each student who sat, and NaN for none."""

    def __init__(
        self, answers: PartAnswers, seats: dict[int, int], papers: NDArray[np.intp]
    ) -> None:
        answer_key = self.answer_key = answers.answer_key
        assert answer_key.numerical
        self.part, self._papers = answer_key.numerical, papers
        self.given = {seats[answer.student]: answer for answer in answers.given}
        self.keys, self.written, self.wrong = (np.full(len(seats), np.nan) for _ in range(3))
        for seat, answer in self.given.items():
            self.keys[seat] = answer.draw.parts[answer_key.slot.part].value
            if answer.number and 1e-100 < abs(answer.number) < 1e100:
                self.written[seat] = answer.number
                if not self._is_accepted(answer):
                    self.wrong[seat] = answer.number
        self.by_key, self.by_written = _Index(self.keys), _Index(self.written)

    def _is_accepted(self, answer: StudentAnswer) -> bool:
        drawn = answer.draw.parts[self.answer_key.slot.part]
        keys = [drawn.value or 0.0, *(value for _, value in self.answer_key.other_keys(drawn))]
        return answer.read.verdict == "correct" or any(
            self.answer_key.tolerance.contains(key, answer.number or 0.0) for key in keys
        )

    def band(self, seat: int) -> NumberWindow:
        """About those keys for which a student's number would be right."""
        number, tolerance = float(self.wrong[seat]), self.answer_key.tolerance
        low, high = tolerance.bounds(number)
        close, reach = digits_window(number), (high - low) / 2
        return NumberWindow(min(number - reach, close.low), max(number + reach, close.high))

    def least_chance(self, seat: int, window: NumberWindow) -> float:
        """What no chance of falling in a window is below. It needs no reference draws."""
        return min(1.0, max(_LEAST_CHANCE, window.width / abs(self.wrong[seat]) / _WIDEST_SPREAD))

    def shares_key(self, seat: int, others: Students) -> Mask:
        key = float(self.keys[seat])
        return _around(key).holds(self.keys[others])

    def same_key_chance(self, seat: int) -> float:
        """With the same key, mistakes agree as often as they are seen to."""
        key = float(self.keys[seat])
        alike = self.wrong[self.by_key.within(_around(key))]
        others = int(np.isfinite(alike).sum()) - 1
        agreeing = int(digits_window(self.wrong[seat]).holds(alike).sum()) - 1
        return max(agreeing, 1) / max(others, 1)

    def key_chance(self, seat: int, window: NumberWindow) -> float:
        """The chance that a fresh paper's key is in the window."""
        band = self.band(seat)
        smooth = self.share_of(band) * window.width / band.width
        return max(self.least_chance(seat, window), self.share_of(window), smooth)

    def rounding_chance(self, other: int) -> float:
        """The chance that a fresh key rounds to what another wrote, if that has few figures."""
        number = float(self.written[other])
        if figures(number) >= _FEWEST_FIGURES:
            return 0.0
        return self.share_of(_window(number, _FEWEST_FIGURES - 1, cut=False))

    def wrong_chance(self, seat: int, other: int, window: NumberWindow) -> float:
        """The chance that a wrong answer on another paper has this student's digits."""
        number = float(self.wrong[seat])
        apart = (self._papers != self._papers[seat]) & (self._papers != self._papers[other])
        rest = self.wrong[apart & np.isfinite(self.wrong)]
        return max(
            self.key_chance(seat, window),
            min(1.0, window.width / abs(number)),
            _ROUND.get(figures(number), 0.0),
            float(window.holds(rest).sum()) / (len(rest) + 1),
        )

    def share_of(self, window: NumberWindow) -> float:
        return len(self._by_reference.within(window)) / max(len(self.reference), 1)

    @cached_property
    def _by_reference(self) -> _Index:
        return _Index(self.reference)

    @cached_property
    def reference(self) -> Array:
        """The keys of many fresh papers, the same papers for each part of a template."""
        return in_unit(_reference_steps(self.answer_key.template)[self.part.answer], self.part.unit)


def dependence(parts: Sequence[TypedNumbers], seat: int) -> float:
    """How many times more often these numbers fit one paper together than they would apart."""
    parts = [part for part in parts if part.answer_key.template is parts[0].answer_key.template]
    near = [part.band(seat).holds(part.reference) for part in parts]
    if len(near) < 2 or not all(mask.any() for mask in near):
        return 1.0
    together = np.all(near, axis=0).sum() - 1  # A single one among so many draws shows nothing.
    return max(1.0, float(together / len(near[0]) / np.prod([mask.mean() for mask in near])))


@lru_cache(maxsize=16)
def _reference_steps(template: Template) -> dict[str, Array]:
    indices = random_points(template, _REFERENCE_DRAWS, np.random.default_rng(0))
    screened = screen(template, indices)
    asked = {part.numerical.answer for part in template.parts if part.numerical}
    return {name: screened.points.values[name][screened.usable] for name in asked}


def is_own_mistake(part: TypedNumbers, seat: int) -> bool:
    """Whether a number has the digits of a named mistake, or of a slip in the student's key."""
    drawn = part.given[seat].draw.parts[part.answer_key.slot.part]
    key = drawn.value or 0.0
    values = [value for _, value in drawn.mistakes] + [-key, key * 1000, key / 1000]
    if part.given[seat].mark.cause == "slip:celsius":
        values += [key + by for by in (_ICE_POINT, -_ICE_POINT, 273, -273)]
    return _agrees(part.wrong[seat], values)


def is_carried(
    part: TypedNumbers, seat: int, item: Sequence[PartAnswers], result: StudentMarks
) -> bool:
    """Whether a number has the digits that follow from the student's own earlier answers."""
    responses = {label: Response(mark.response) for label, mark in result.parts.items()}
    scripts = [StudentWork(result.roll, part.given[seat].paper, responses, {}, {})]
    earlier = [
        PartResponses(a.answer_key, scripts)
        for a in item
        if a.answer_key.slot.part < part.answer_key.slot.part
    ]
    routes = CarryForward(PartResponses(part.answer_key, scripts), earlier, [0]).routes.get(0, ())
    return _agrees(part.wrong[seat], [route.value for route in routes])


def _agrees(number: float, values: Sequence[float]) -> bool:
    window, slack = digits_window(number), abs(number) * _ROUNDING / 2
    return any(window.low - slack <= value <= window.high + slack for value in values)


def is_one_slip(parts: Sequence[TypedNumbers], seat: int) -> bool:
    """Whether one wrong value, anywhere in a question's working, leads to all of these numbers."""
    calculation, draw = parts[0].answer_key.template.calculation, parts[0].given[seat].draw
    steps = [part.part.answer for part in parts]
    if not calculation.kinds.keys() >= set(steps):
        return False
    right = {name: np.repeat(v, len(_SLIPS)) for name, v in calculation.values_of([draw]).items()}
    shared = frozenset.intersection(*(calculation.feeds(step) | {step} for step in steps))
    for name in sorted(shared & right.keys()):
        # A misread temperature moves by a few degrees, which is a small factor in kelvins.
        factors = np.linspace(0.4, 1.8, len(_SLIPS)) if calculation.unit_of(name).offset else _SLIPS
        worked = calculation.vary(right, len(_SLIPS), {name: right[name] * factors})
        misses = []
        for part, step in zip(parts, steps, strict=True):
            number = part.wrong[seat]
            slack = digits_window(number).width / 1.5 + abs(number) * _ROUNDING
            misses.append((part.part.unit.from_si(worked[step]) - number) / slack)
        if _meet(np.array(misses)):
            return True
    return False


def _meet(misses: Array) -> bool:
    """Whether, at or between some two columns, every row is within 1 of zero."""
    start, rise = misses[:, :-1], np.diff(misses, axis=1)
    with np.errstate(all="ignore"):
        ends = np.sort([(-1 - start) / rise, (1 - start) / rise], axis=0)
        return bool((ends[0].max(axis=0, initial=0) <= ends[1].min(axis=0, initial=1)).any())
