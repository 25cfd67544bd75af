"""Pairs of students whose wrong numbers agree more than chance explains.

Each wrong number that fits another's paper counts as 1 over the chance of its fitting. The
product, times the prior weight of just those answers having been copied, has a mean of at most 1
for honest students, so by Markov's inequality its inverse bounds the chance of so strong a case.
That is then divided by the pair's share of all the pairs compared, and by the bound's slack as
simulated classes show it. docs/reports.md says more.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qbank.analysis.class_answers import PartAnswers, StudentAnswer
from qbank.blueprints.labels import BlueprintLabel
from qbank.marking.carry_forward import CarryForward
from qbank.marking.models import Response, StudentMarks, StudentWork
from qbank.marking.part_responses import PartResponses
from qbank.templates.evaluation import Array, Mask
from qbank.templates.fairness import random_points, screen
from qbank.templates.numbers import in_unit
from qbank.templates.template import Template
from qbank.templates.variant import Entry

Students = NDArray[np.intp]

LISTED_BELOW = 0.01
_FEWEST_PARTS = 2
_NO_EVIDENCE = 0.99
_NEARBY = 5
_SLACK = 10
"""About how many times too high the bound is in the worst class that the benchmark simulates."""
_COPIED = {2: 0.03, 3: 0.17, 4: 0.7}
"""The prior weights of so many answers. More need little, as they bring their own evidence."""
_NEXT_TO, _NEAR, _ANYWHERE = 0.85, 0.05, 0.1
"""How the false alarms allowed are shared among pairs, by their distance on the roster."""
_BY_DIGITS, _BY_TOLERANCE = 0.9, 0.1
"""The prior weights of a copier who keeps the digits, and of one who blurs them."""
_KEY_BUT_NOT_ANSWER = 0.2
_CUT_SHORT = 0.1
"""The prior weights of taking the key where the other is wrong, and of not rounding up."""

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


@dataclass(frozen=True)
class Agreement:
    """One part on which a student's wrong number fits another's paper."""

    label: BlueprintLabel
    response: str
    own_key: float
    other_response: str
    other_key: float


@dataclass(frozen=True)
class SimilarPair:
    """Something to look into: ``roll`` has wrong numbers that fit the paper of ``other``."""

    roll: str
    other: str
    agreements: tuple[Agreement, ...]
    chance: float
    """At worst, about how often an honest class of this size has a pair that agrees as well."""
    neighbours: bool
    paper: str
    """The other's paper, if more students sat it."""


def typed_numbers(columns: Sequence[PartAnswers]) -> list[PartAnswers]:
    """The parts that can show copying."""
    return [a for a in columns if a.answer_key.slot.entry is Entry.NUMBER and a.given]


def copying(columns: Sequence[PartAnswers], results: Sequence[StudentMarks]) -> list[SimilarPair]:
    """The pairs to look into, the least likely by chance first."""
    comparison = _Comparison(columns, results)
    found = [pair for seat in range(len(comparison.sat)) for pair in comparison.pairs_of(seat)]
    clearest: dict[frozenset[str], SimilarPair] = {}
    for pair in sorted(found, key=lambda pair: pair.chance):
        clearest.setdefault(frozenset((pair.roll, pair.other)), pair)
    return list(clearest.values())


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


@cache
def _subset_weight(agreeing: int, wrong: int) -> float:
    """The log prior that just these wrong answers were copied."""
    share = _COPIED.get(agreeing) or (1 - sum(_COPIED.values())) / 2 ** (agreeing - max(_COPIED))
    return math.log(share) - math.log(math.comb(wrong, agreeing))


def _evidence(gains: Sequence[float], wrong: int) -> float:
    """The log of the evidence, from the best few of the parts that agree."""
    ranked = sorted(gains, reverse=True)
    counts = range(_FEWEST_PARTS, len(ranked) + 1)
    return max((sum(ranked[:n]) + _subset_weight(n, wrong) for n in counts), default=-math.inf)


def _most_evidence(gains: Array, besides: NDArray[np.intp]) -> Array:
    """What `_evidence` cannot exceed for each column, with so many wrong answers ``besides``."""
    totals = -np.sort(-gains, axis=0).cumsum(axis=0)
    counts = range(_FEWEST_PARTS, np.count_nonzero(gains, axis=0).max() + 1)
    weights = np.array([[_subset_weight(n, n + m) for m in range(len(gains))] for n in counts])
    most: Array = (totals[counts.start - 1 : counts.stop - 1] + weights[:, besides]).max(axis=0)
    return most


def _is_explained(part: TypedNumbers, seat: int) -> bool:
    """Whether a number is within tolerance of a named mistake, a slip or a carried error."""
    return part.given[seat].mark.cause not in ("", "award", "amended")


def _could_be_listed(seat: int, wrong: Sequence[TypedNumbers]) -> bool:
    return len(wrong) >= _FEWEST_PARTS and not all(_is_explained(part, seat) for part in wrong)


class _Comparison:
    """Students are known by their seat: their place on the roster among those who sat."""

    def __init__(self, columns: Sequence[PartAnswers], results: Sequence[StudentMarks]) -> None:
        present = [index for index, result in enumerate(results) if result.parts]
        self.sat = [results[index] for index in present]
        _, self._papers, self._sitters = np.unique(
            [result.paper for result in self.sat], return_inverse=True, return_counts=True
        )
        seats = {index: seat for seat, index in enumerate(present)}
        self._parts = [TypedNumbers(a, seats, self._papers) for a in typed_numbers(columns)]
        self._items: dict[int, list[PartAnswers]] = defaultdict(list)
        for answers in columns:
            self._items[answers.answer_key.slot.item].append(answers)
        self._wrong = [
            [p for p in self._parts if np.isfinite(p.wrong[seat]) and not is_own_mistake(p, seat)]
            for seat in range(len(seats))
        ]
        # Only the students who could be listed at all add to the number of pairs compared.
        count = max(1, sum(_could_be_listed(*each) for each in enumerate(self._wrong)))
        apart = np.arange(len(seats))
        self._prior = math.log(_SLACK) + np.log(
            _ANYWHERE / (count * max(len(seats) - 1, 1))
            + (apart <= _NEARBY) * _NEAR / (2 * _NEARBY * count)
            + (apart == 1) * _NEXT_TO / (2 * count)
        )
        self._slips: dict[tuple[int, tuple[TypedNumbers, ...]], bool] = {}

    def pairs_of(self, seat: int) -> Iterator[SimilarPair]:
        """Of the students who sat one paper, only the likeliest source and neighbours are given."""
        wrong = self._wrong[seat]
        if not _could_be_listed(seat, wrong) or not (others := self._candidates(seat, wrong)):
            return
        fresh = [
            part
            for part in wrong
            if not is_carried(part, seat, self._items[part.answer_key.slot.item], self.sat[seat])
        ]
        chances = [(self._chance(seat, other, fresh), other) for other in others]
        listed = set()
        for chance, other in sorted(chances, key=lambda c: (abs(c[1] - seat) > 1, c[0])):
            paper, neighbours = self._papers[other], abs(other - seat) == 1
            if chance < LISTED_BELOW and (neighbours or paper not in listed):
                listed.add(paper)
                yield SimilarPair(
                    self.sat[seat].roll,
                    self.sat[other].roll,
                    tuple(self._agreements(seat, other)),
                    chance,
                    neighbours,
                    self.sat[other].paper if self._sitters[paper] > 1 else "",
                )

    def _candidates(self, seat: int, wrong: Sequence[TypedNumbers]) -> list[int]:
        """Those who would be listed if every chance were the least that it can be."""
        count = len(self.sat)
        needed = -math.log(LISTED_BELOW) - self._prior[np.abs(np.arange(count) - seat)]
        needed[seat] = np.inf
        unexplained = np.array([not _is_explained(part, seat) for part in wrong])
        passing = set()
        for by_digits in (True, False):
            gains = np.zeros((len(wrong), count))
            for row, part, open_to_doubt in zip(gains, wrong, unexplained, strict=True):
                if by_digits or open_to_doubt:
                    others, gain = self._most_gains(part, seat, by_digits)
                    row[others] = gain
            enough = np.count_nonzero(gains, axis=0) >= _FEWEST_PARTS
            others = np.flatnonzero(enough & (gains.sum(axis=0) > needed))
            if len(others):
                gains = gains[:, others]
                most = _most_evidence(gains, (gains[unexplained] == 0).sum(axis=0))
                passing.update(others[most > needed[others]].tolist())
        return sorted(passing)

    def _most_gains(self, part: TypedNumbers, seat: int, by_digits: bool) -> tuple[Students, Array]:
        window = digits_window(part.wrong[seat]) if by_digits else part.band(seat)
        others = part.by_key.within(window)
        if by_digits:
            others = np.concatenate([others, part.by_written.within(window)])
            window = digits_window(part.wrong[seat], cut=False)
        gains = np.full(len(others), -math.log(part.least_chance(seat, window)))
        if (same := part.shares_key(seat, others)).any():
            gains[same] = -math.log(part.same_key_chance(seat))
        return others, gains

    def _chance(self, seat: int, other: int, wrong: Sequence[TypedNumbers]) -> float:
        evidence = np.logaddexp(
            math.log(_BY_DIGITS) + self._weigh(seat, other, wrong, by_digits=True),
            math.log(_BY_TOLERANCE) + self._weigh(seat, other, wrong, by_digits=False),
        )
        return math.exp(-min(max(evidence + self._prior[abs(other - seat)], 0), 690))

    def _weigh(
        self, seat: int, other: int, wrong: Sequence[TypedNumbers], *, by_digits: bool
    ) -> float:
        questions: dict[int, dict[TypedNumbers, float]] = defaultdict(dict)
        for part in wrong:
            chance = (_digits_chance if by_digits else _tolerance_chance)(part, seat, other)
            if chance < _NO_EVIDENCE:
                questions[part.answer_key.slot.item][part] = -math.log(chance)
        agreeing = {part for own in questions.values() for part in own}
        count = sum(part in agreeing or not _is_explained(part, seat) for part in self._wrong[seat])
        gains: list[float] = []
        for own in questions.values():
            best, *rest = sorted(own.values(), reverse=True)
            parts = tuple(own)
            if rest and self._have_one_cause(parts, seat, other):
                count, rest = count - len(rest), []
            elif rest:
                apart = [part for part in parts if not _is_explained(part, seat)]
                kept = 1 - math.log(dependence(apart, seat)) / sum(rest)
                rest = [gain * kept for gain in rest]
            gains += [best, *rest]
        return _evidence(gains, count)

    def _have_one_cause(self, parts: tuple[TypedNumbers, ...], seat: int, other: int) -> bool:
        if all(part.shares_key(seat, np.array(other)) for part in parts):
            return True
        if (seat, parts) not in self._slips:
            self._slips[seat, parts] = is_one_slip(parts, seat)
        return self._slips[seat, parts]

    def _agreements(self, seat: int, other: int) -> Iterator[Agreement]:
        for part in (part for part in self._parts if np.isfinite(part.wrong[seat])):
            own, key = part.wrong[seat], float(part.keys[other])
            if key in part.band(seat) or part.written[other] in digits_window(own):
                label = part.answer_key.slot.label
                mine, theirs = (self.sat[each].parts[label].response for each in (seat, other))
                yield Agreement(label, mine, float(part.keys[seat]), theirs, key)


def _digits_chance(part: TypedNumbers, seat: int, other: int) -> float:
    """The chance of a number's digits agreeing with another's paper as they do; 1 if they don't."""
    rounded = _window_chance(part, seat, other, digits_window(part.wrong[seat], cut=False))
    cut = _window_chance(part, seat, other, digits_window(part.wrong[seat]))
    return 1 / ((1 - _CUT_SHORT) / rounded + _CUT_SHORT / cut)


def _window_chance(part: TypedNumbers, seat: int, other: int, window: NumberWindow) -> float:
    as_written, cause = part.written[other] in window, _is_explained(part, seat)
    if not as_written and part.keys[other] not in window:
        return 1.0
    if part.shares_key(seat, np.array(other)):
        return 1.0 if cause else part.same_key_chance(seat)
    if not np.isfinite(part.wrong[other]):
        chance = part.key_chance(seat, window)
    elif as_written:
        chance = part.wrong_chance(seat, other, window) / (1 - _KEY_BUT_NOT_ANSWER)
    else:
        chance = part.key_chance(seat, window) / _KEY_BUT_NOT_ANSWER
    if as_written:
        chance = max(chance, part.rounding_chance(other))
    # Where the student's own paper roughly explains a number, only its last digits tell.
    return max(chance, window.width / part.band(seat).width) if cause else chance


def _tolerance_chance(part: TypedNumbers, seat: int, other: int) -> float:
    band = part.band(seat)
    explained = _is_explained(part, seat)
    if explained or part.keys[other] not in band or part.shares_key(seat, np.array(other)):
        return 1.0
    return part.key_chance(seat, band)
