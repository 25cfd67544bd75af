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
from functools import cache

import numpy as np
from numpy.typing import NDArray

from qbank.analysis.class_answers import PartAnswers
from qbank.analysis.coincidence import (
    NumberWindow,
    Students,
    TypedNumbers,
    dependence,
    digits_window,
    is_carried,
    is_one_slip,
    is_own_mistake,
)
from qbank.blueprints.labels import BlueprintLabel
from qbank.marking.models import StudentMarks
from qbank.templates.evaluation import Array
from qbank.templates.variant import Entry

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
