"""Copying detection: pairs of students whose wrong numbers agree more than chance explains.

Each wrong number that fits another student's paper scores 1 / (the chance of that fit). The
product of the scores, times the prior that exactly those answers were copied, has a mean of at
most 1 for honest students. By Markov's inequality, its inverse therefore bounds the chance of
evidence this strong. The bound is divided by the pair's share of all the pairs compared, and by
its slack as measured on simulated classes. docs/reports.md says more.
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
from qbank.analysis.reference_keys import reference_keys
from qbank.blueprints.labels import BlueprintLabel
from qbank.marking.carry_forward import CarryForward
from qbank.marking.models import QUESTION_SHARE, Response, StudentMarks, StudentWork
from qbank.marking.part_responses import PartResponses
from qbank.templates.evaluation import Array, Mask
from qbank.templates.variant import Entry

Students = NDArray[np.intp]

LISTED_BELOW = 0.01
_MIN_PARTS = 2
_NO_EVIDENCE = 0.99
_NEARBY = 5
_SLACK = 10
"""About how many times too high the bound is in the worst class that the benchmark simulates."""
_COPIED_PRIOR = {2: 0.03, 3: 0.17, 4: 0.7}
"""The prior for each number of copied answers. Larger numbers need little: they show clearly."""
_NEXT_TO, _NEAR, _ANYWHERE = 0.85, 0.05, 0.1
"""How the false alarm rate is shared among pairs, by their distance on the roster."""
_BY_DIGITS, _BY_TOLERANCE = 0.9, 0.1
"""The prior weights of a copier who keeps the digits, and of one who alters them slightly."""
_KEY_BUT_NOT_ANSWER = 0.2
"""The prior weight of matching the other paper's key although the other student is wrong."""
_TRUNCATION = 0.1
"""The prior weight of truncating a number instead of rounding it."""

_MIN_FIGURES, _MAX_FIGURES = 3, 4
_MIN_CHANCE = 1e-4
_MAX_LOG_SPREAD = 4
"""Wrong answers are assumed no sparser than log-uniform over a range of e⁴, about 55 to 1."""
_ROUND_NUMBER_CHANCE = {1: 0.1, 2: 0.02}
"""By significant figures, the minimum chance that two round numbers agree, as guesses do."""
_EPSILON = 1e-9

_ROUNDING = 0.002
"""The relative error that rounding intermediate results may cause."""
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
    """Possible copying: ``roll`` has wrong numbers that fit the paper of ``other``."""

    roll: str
    other: str
    agreements: tuple[Agreement, ...]
    chance: float
    """An estimated upper bound on how often an honest class of this size has so close a pair."""
    neighbours: bool
    paper: str
    """The other student's paper, if several students sat it."""


def typed_numbers(columns: Sequence[PartAnswers]) -> list[PartAnswers]:
    """The parts that can show copying."""
    return [a for a in columns if a.answer_key.slot.entry is Entry.NUMBER and a.responses]


def similar_pairs(
    columns: Sequence[PartAnswers], results: Sequence[StudentMarks]
) -> list[SimilarPair]:
    """The pairs to look into, the least likely by chance first."""
    comparison = _Comparison(columns, results)
    found = [
        pair for student in range(len(comparison.present)) for pair in comparison.pairs_of(student)
    ]
    strongest: dict[frozenset[str], SimilarPair] = {}
    for pair in sorted(found, key=lambda pair: pair.chance):
        strongest.setdefault(frozenset((pair.roll, pair.other)), pair)
    return list(strongest.values())


class _NumberWindow(NamedTuple):
    """The range of values that a written number may have been rounded from."""

    low: float
    high: float

    def contains(self, values: Array) -> Mask:
        return (self.low <= values) & (values <= self.high)

    def __contains__(self, value: object) -> bool:
        return isinstance(value, float) and self.low <= value <= self.high

    @property
    def width(self) -> float:
        return self.high - self.low


def _significant_figures(number: float) -> int:
    return len(f"{abs(number):.9e}".partition("e")[0].replace(".", "").rstrip("0"))


@lru_cache(maxsize=256)
def _digits_window(number: float, *, truncated: bool = True) -> _NumberWindow:
    """The values that give ``number`` when rounded, or also ``truncated``, to its figures."""
    return _window(
        number,
        min(max(_significant_figures(number), _MIN_FIGURES), _MAX_FIGURES),
        truncated=truncated,
    )


def _window(number: float, kept: int, *, truncated: bool) -> _NumberWindow:
    last = 10.0 ** (math.floor(math.log10(abs(number)) + _EPSILON) - kept + 1)
    ends = (abs(number) - 0.501 * last, abs(number) + (0.999 if truncated else 0.501) * last)
    return _NumberWindow(*sorted(math.copysign(end, number) for end in ends))


def _around(key: float) -> _NumberWindow:
    return _NumberWindow(key - _EPSILON * abs(key), key + _EPSILON * abs(key))


class _SortedIndex:
    """Finds the students whose value lies in a window."""

    def __init__(self, values: Array) -> None:
        self._order = np.argsort(values)
        self._sorted = values[self._order]

    def within(self, window: _NumberWindow) -> Students:
        start = self._sorted.searchsorted(window.low)
        return self._order[start : self._sorted.searchsorted(window.high, "right")]


class _TypedNumbers:
    """One typed numerical part. Arrays have an element per student present, NaN if empty."""

    def __init__(
        self, answers: PartAnswers, positions: dict[int, int], papers: NDArray[np.intp]
    ) -> None:
        answer_key = self.answer_key = answers.answer_key
        assert answer_key.numerical
        self.part, self._papers = answer_key.numerical, papers
        self.responses = {positions[answer.student]: answer for answer in answers.responses}
        self.keys, self.written, self.wrong = (np.full(len(positions), np.nan) for _ in range(3))
        for student, answer in self.responses.items():
            self.keys[student] = answer.draw.parts[answer_key.slot.part].value
            if answer.number and 1e-100 < abs(answer.number) < 1e100:
                self.written[student] = answer.number
                if not self._is_accepted(answer):
                    self.wrong[student] = answer.number
        self.by_key, self.by_written = _SortedIndex(self.keys), _SortedIndex(self.written)

    def _is_accepted(self, answer: StudentAnswer) -> bool:
        drawn = answer.draw.parts[self.answer_key.slot.part]
        keys = [drawn.value or 0.0, *(value for _, value in self.answer_key.other_keys(drawn))]
        return answer.graded.verdict == "correct" or any(
            self.answer_key.tolerance.contains(key, answer.number or 0.0) for key in keys
        )

    def band(self, student: int) -> _NumberWindow:
        """Roughly the range of keys for which a student's number would be marked right."""
        number, tolerance = float(self.wrong[student]), self.answer_key.tolerance
        low, high = tolerance.bounds(number)
        close, half_width = _digits_window(number), (high - low) / 2
        return _NumberWindow(
            min(number - half_width, close.low), max(number + half_width, close.high)
        )

    def min_chance(self, student: int, window: _NumberWindow) -> float:
        """A lower bound on the chance of falling in a window. It needs no reference draws."""
        return min(1.0, max(_MIN_CHANCE, window.width / abs(self.wrong[student]) / _MAX_LOG_SPREAD))

    def shares_key(self, student: int, others: Students) -> Mask:
        key = float(self.keys[student])
        return _around(key).contains(self.keys[others])

    def same_key_chance(self, student: int) -> float:
        """The observed rate at which students with the same key give this same wrong number."""
        key = float(self.keys[student])
        alike = self.wrong[self.by_key.within(_around(key))]
        others = int(np.isfinite(alike).sum()) - 1
        agreeing = int(_digits_window(self.wrong[student]).contains(alike).sum()) - 1
        return max(agreeing, 1) / max(others, 1)

    def key_chance(self, student: int, window: _NumberWindow) -> float:
        """The chance that a fresh paper's key is in the window."""
        band = self.band(student)
        smooth = self.share_of(band) * window.width / band.width
        return max(self.min_chance(student, window), self.share_of(window), smooth)

    def rounding_chance(self, other: int) -> float:
        """The chance that a fresh key rounds to another student's number, if it has few figures."""
        number = float(self.written[other])
        if _significant_figures(number) >= _MIN_FIGURES:
            return 0.0
        return self.share_of(_window(number, _MIN_FIGURES - 1, truncated=False))

    def wrong_chance(self, student: int, other: int, window: _NumberWindow) -> float:
        """The chance that a wrong answer on another paper has this student's digits."""
        number = float(self.wrong[student])
        other_papers = (self._papers != self._papers[student]) & (
            self._papers != self._papers[other]
        )
        rest = self.wrong[other_papers & np.isfinite(self.wrong)]
        return max(
            self.key_chance(student, window),
            min(1.0, window.width / abs(number)),
            _ROUND_NUMBER_CHANCE.get(_significant_figures(number), 0.0),
            float(window.contains(rest).sum()) / (len(rest) + 1),
        )

    def share_of(self, window: _NumberWindow) -> float:
        return len(self._by_reference.within(window)) / max(len(self.reference), 1)

    @cached_property
    def _by_reference(self) -> _SortedIndex:
        return _SortedIndex(self.reference)

    @cached_property
    def reference(self) -> Array:
        """The keys of many fresh papers, the same papers for each part of a template."""
        return reference_keys(self.answer_key)


def _dependence(parts: Sequence[_TypedNumbers], student: int) -> float:
    """How many times more often these numbers all fit one paper than if they were independent."""
    parts = [part for part in parts if part.answer_key.template is parts[0].answer_key.template]
    near = [part.band(student).contains(part.reference) for part in parts]
    if len(near) < 2 or not all(mask.any() for mask in near):
        return 1.0
    together = np.all(near, axis=0).sum() - 1  # One hit in so many draws is no evidence.
    return max(1.0, float(together / len(near[0]) / np.prod([mask.mean() for mask in near])))


def _is_own_mistake(part: _TypedNumbers, student: int) -> bool:
    """Whether a number has the digits of a named mistake, or of a slip in the student's key."""
    drawn = part.responses[student].draw.parts[part.answer_key.slot.part]
    key = drawn.value or 0.0
    values = [value for _, value in drawn.mistakes] + [-key, key * 1000, key / 1000]
    if part.responses[student].mark.cause == "slip:celsius":
        values += [key + by for by in (_ICE_POINT, -_ICE_POINT, 273, -273)]
    return _agrees(part.wrong[student], values)


def _is_carried_forward(
    part: _TypedNumbers, student: int, item: Sequence[PartAnswers], result: StudentMarks
) -> bool:
    """Whether a number has the digits that follow from the student's own earlier answers."""
    responses = {label: Response(mark.response) for label, mark in result.parts.items()}
    work = [StudentWork(result.roll, part.responses[student].paper, responses, {}, {})]
    earlier = [
        PartResponses(a.answer_key, work)
        for a in item
        if a.answer_key.slot.part < part.answer_key.slot.part
    ]
    routes = CarryForward(PartResponses(part.answer_key, work), earlier, [0]).routes.get(0, ())
    return _agrees(part.wrong[student], [route.value for route in routes])


def _agrees(number: float, values: Sequence[float]) -> bool:
    window, slack = _digits_window(number), abs(number) * _ROUNDING / 2
    return any(window.low - slack <= value <= window.high + slack for value in values)


def _is_one_slip(parts: Sequence[_TypedNumbers], student: int) -> bool:
    """Whether one wrong value, anywhere in a question's working, leads to all of these numbers."""
    calculation, draw = parts[0].answer_key.template.calculation, parts[0].responses[student].draw
    steps = [part.part.answer for part in parts]
    if not calculation.kinds.keys() >= set(steps):
        return False
    right = {name: np.repeat(v, len(_SLIPS)) for name, v in calculation.values_of([draw]).items()}
    shared = frozenset.intersection(*(calculation.feeds(step) | {step} for step in steps))
    for name in sorted(shared & right.keys()):
        # A misread temperature moves by a few degrees, which is a small factor in kelvins.
        factors = np.linspace(0.4, 1.8, len(_SLIPS)) if calculation.unit_of(name).offset else _SLIPS
        worked = calculation.vary(right, len(_SLIPS), {name: right[name] * factors})
        residuals = []
        for part, step in zip(parts, steps, strict=True):
            number = part.wrong[student]
            slack = _digits_window(number).width / 1.5 + abs(number) * _ROUNDING
            residuals.append((part.part.unit.from_si(worked[step]) - number) / slack)
        if _all_near_zero(np.array(residuals)):
            return True
    return False


def _all_near_zero(residuals: Array) -> bool:
    """Whether, at or between some two columns, every row is within 1 of zero."""
    start, rise = residuals[:, :-1], np.diff(residuals, axis=1)
    with np.errstate(all="ignore"):
        ends = np.sort([(-1 - start) / rise, (1 - start) / rise], axis=0)
        return bool((ends[0].max(axis=0, initial=0) <= ends[1].min(axis=0, initial=1)).any())


@cache
def _subset_weight(agreeing: int, wrong: int) -> float:
    """The log prior that exactly these wrong answers were copied."""
    share = _COPIED_PRIOR.get(agreeing) or (1 - sum(_COPIED_PRIOR.values())) / 2 ** (
        agreeing - max(_COPIED_PRIOR)
    )
    return math.log(share) - math.log(math.comb(wrong, agreeing))


def _evidence(gains: Sequence[float], wrong: int) -> float:
    """The log of the evidence, from the best few of the parts that agree."""
    ranked = sorted(gains, reverse=True)
    counts = range(_MIN_PARTS, len(ranked) + 1)
    return max((sum(ranked[:n]) + _subset_weight(n, wrong) for n in counts), default=-math.inf)


def _max_evidence(gains: Array, other_wrong: NDArray[np.intp]) -> Array:
    """An upper bound on `_evidence` for each column, given its number of other wrong answers."""
    totals = -np.sort(-gains, axis=0).cumsum(axis=0)
    counts = range(_MIN_PARTS, np.count_nonzero(gains, axis=0).max() + 1)
    weights = np.array([[_subset_weight(n, n + m) for m in range(len(gains))] for n in counts])
    most: Array = (totals[counts.start - 1 : counts.stop - 1] + weights[:, other_wrong]).max(axis=0)
    return most


def _is_explained(part: _TypedNumbers, student: int) -> bool:
    """Whether a number is within tolerance of a named mistake, a slip or a carried error."""
    return part.responses[student].mark.cause not in ("", "award", QUESTION_SHARE, "amended")


def _could_be_listed(student: int, wrong: Sequence[_TypedNumbers]) -> bool:
    return len(wrong) >= _MIN_PARTS and not all(_is_explained(part, student) for part in wrong)


class _Comparison:
    """Compares every pair. A student is an index into those present, in roster order."""

    def __init__(self, columns: Sequence[PartAnswers], results: Sequence[StudentMarks]) -> None:
        present = [index for index, result in enumerate(results) if result.parts]
        self.present = [results[index] for index in present]
        _, self._papers, self._students_per_paper = np.unique(
            [result.paper for result in self.present], return_inverse=True, return_counts=True
        )
        positions = {index: student for student, index in enumerate(present)}
        self._parts = [_TypedNumbers(a, positions, self._papers) for a in typed_numbers(columns)]
        self._items: dict[int, list[PartAnswers]] = defaultdict(list)
        for answers in columns:
            self._items[answers.answer_key.slot.item].append(answers)
        self._wrong = [
            [
                p
                for p in self._parts
                if np.isfinite(p.wrong[student]) and not _is_own_mistake(p, student)
            ]
            for student in range(len(positions))
        ]
        # Only the students who could be listed at all add to the number of pairs compared.
        count = max(1, sum(_could_be_listed(*each) for each in enumerate(self._wrong)))
        distance = np.arange(len(positions))
        self._prior = math.log(_SLACK) + np.log(
            _ANYWHERE / (count * max(len(positions) - 1, 1))
            + (distance <= _NEARBY) * _NEAR / (2 * _NEARBY * count)
            + (distance == 1) * _NEXT_TO / (2 * count)
        )
        self._slips: dict[tuple[int, tuple[_TypedNumbers, ...]], bool] = {}

    def pairs_of(self, student: int) -> Iterator[SimilarPair]:
        """Of the students who sat one paper, only the likeliest source and neighbours are given."""
        wrong = self._wrong[student]
        if not _could_be_listed(student, wrong) or not (others := self._candidates(student, wrong)):
            return
        not_carried = [
            part
            for part in wrong
            if not _is_carried_forward(
                part, student, self._items[part.answer_key.slot.item], self.present[student]
            )
        ]
        chances = [(self._chance(student, other, not_carried), other) for other in others]
        listed = set()
        for chance, other in sorted(chances, key=lambda c: (abs(c[1] - student) > 1, c[0])):
            paper, neighbours = self._papers[other], abs(other - student) == 1
            if chance < LISTED_BELOW and (neighbours or paper not in listed):
                listed.add(paper)
                yield SimilarPair(
                    self.present[student].roll,
                    self.present[other].roll,
                    tuple(self._agreements(student, other)),
                    chance,
                    neighbours,
                    self.present[other].paper if self._students_per_paper[paper] > 1 else "",
                )

    def _candidates(self, student: int, wrong: Sequence[_TypedNumbers]) -> list[int]:
        """A fast filter: the students who would be listed if every chance were at its minimum."""
        count = len(self.present)
        needed = -math.log(LISTED_BELOW) - self._prior[np.abs(np.arange(count) - student)]
        needed[student] = np.inf
        unexplained = np.array([not _is_explained(part, student) for part in wrong])
        passing = set()
        for by_digits in (True, False):
            gains = np.zeros((len(wrong), count))
            for row, part, is_unexplained in zip(gains, wrong, unexplained, strict=True):
                if by_digits or is_unexplained:
                    others, gain = self._max_gains(part, student, by_digits)
                    row[others] = gain
            enough = np.count_nonzero(gains, axis=0) >= _MIN_PARTS
            others = np.flatnonzero(enough & (gains.sum(axis=0) > needed))
            if len(others):
                gains = gains[:, others]
                most = _max_evidence(gains, (gains[unexplained] == 0).sum(axis=0))
                passing.update(others[most > needed[others]].tolist())
        return sorted(passing)

    def _max_gains(
        self, part: _TypedNumbers, student: int, by_digits: bool
    ) -> tuple[Students, Array]:
        window = _digits_window(part.wrong[student]) if by_digits else part.band(student)
        others = part.by_key.within(window)
        if by_digits:
            others = np.concatenate([others, part.by_written.within(window)])
            window = _digits_window(part.wrong[student], truncated=False)
        gains = np.full(len(others), -math.log(part.min_chance(student, window)))
        if (same := part.shares_key(student, others)).any():
            gains[same] = -math.log(part.same_key_chance(student))
        return others, gains

    def _chance(self, student: int, other: int, wrong: Sequence[_TypedNumbers]) -> float:
        evidence = np.logaddexp(
            math.log(_BY_DIGITS) + self._weigh(student, other, wrong, by_digits=True),
            math.log(_BY_TOLERANCE) + self._weigh(student, other, wrong, by_digits=False),
        )
        return math.exp(-min(max(evidence + self._prior[abs(other - student)], 0), 690))

    def _weigh(
        self, student: int, other: int, wrong: Sequence[_TypedNumbers], *, by_digits: bool
    ) -> float:
        questions: dict[int, dict[_TypedNumbers, float]] = defaultdict(dict)
        for part in wrong:
            chance = (_digits_chance if by_digits else _tolerance_chance)(part, student, other)
            if chance < _NO_EVIDENCE:
                questions[part.answer_key.slot.item][part] = -math.log(chance)
        agreeing = {part for part_gains in questions.values() for part in part_gains}
        count = sum(
            part in agreeing or not _is_explained(part, student) for part in self._wrong[student]
        )
        gains: list[float] = []
        for part_gains in questions.values():
            best, *rest = sorted(part_gains.values(), reverse=True)
            parts = tuple(part_gains)
            if rest and self._have_one_cause(parts, student, other):
                count, rest = count - len(rest), []
            elif rest:
                unexplained = [part for part in parts if not _is_explained(part, student)]
                kept = 1 - math.log(_dependence(unexplained, student)) / sum(rest)
                rest = [gain * kept for gain in rest]
            gains += [best, *rest]
        return _evidence(gains, count)

    def _have_one_cause(self, parts: tuple[_TypedNumbers, ...], student: int, other: int) -> bool:
        if all(part.shares_key(student, np.array(other)) for part in parts):
            return True
        if (student, parts) not in self._slips:
            self._slips[student, parts] = _is_one_slip(parts, student)
        return self._slips[student, parts]

    def _agreements(self, student: int, other: int) -> Iterator[Agreement]:
        for part in (part for part in self._parts if np.isfinite(part.wrong[student])):
            number, key = part.wrong[student], float(part.keys[other])
            if key in part.band(student) or part.written[other] in _digits_window(number):
                label = part.answer_key.slot.label
                mine, theirs = (
                    self.present[each].parts[label].response for each in (student, other)
                )
                yield Agreement(label, mine, float(part.keys[student]), theirs, key)


def _digits_chance(part: _TypedNumbers, student: int, other: int) -> float:
    """The chance of a number's digits agreeing with another paper as they do; 1 if they do not."""
    rounded = _window_chance(
        part, student, other, _digits_window(part.wrong[student], truncated=False)
    )
    truncated = _window_chance(part, student, other, _digits_window(part.wrong[student]))
    return 1 / ((1 - _TRUNCATION) / rounded + _TRUNCATION / truncated)


def _window_chance(part: _TypedNumbers, student: int, other: int, window: _NumberWindow) -> float:
    as_written, cause = part.written[other] in window, _is_explained(part, student)
    if not as_written and part.keys[other] not in window:
        return 1.0
    if part.shares_key(student, np.array(other)):
        return 1.0 if cause else part.same_key_chance(student)
    if not np.isfinite(part.wrong[other]):
        chance = part.key_chance(student, window)
    elif as_written:
        chance = part.wrong_chance(student, other, window) / (1 - _KEY_BUT_NOT_ANSWER)
    else:
        chance = part.key_chance(student, window) / _KEY_BUT_NOT_ANSWER
    if as_written:
        chance = max(chance, part.rounding_chance(other))
    # Where the student's own paper roughly explains a number, only its last digits are evidence.
    return max(chance, window.width / part.band(student).width) if cause else chance


def _tolerance_chance(part: _TypedNumbers, student: int, other: int) -> float:
    band = part.band(student)
    explained = _is_explained(part, student)
    if explained or part.keys[other] not in band or part.shares_key(student, np.array(other)):
        return 1.0
    return part.key_chance(student, band)
