"""Parameter values that made a part harder than chance explains."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from qbank.analysis.class_answers import PartAnswers

MIN_ATTEMPTS = 20
"""No values are compared with fewer attempts than this."""
_MIN_GROUP_SIZE = 5
_MIN_PASS_RATE_GAP = 0.15
_FALSE_ALARM_RATE = 0.02
"""The family-wise error rate: at most this chance of any flag if all variants are as hard."""


@dataclass(frozen=True)
class Condition:
    """``relation`` is ``=``, ``≤`` or ``≥``."""

    name: str
    relation: str
    value: float | str
    unit: str


@dataclass(frozen=True)
class ParameterEffect:
    """Papers on which fewer students earned at least half of a part's marks."""

    conditions: tuple[Condition, ...]
    """Several if they pick out the same papers, so that the marks cannot distinguish them."""
    students: int
    passed: int
    others: int
    others_passed: int
    chance: float


class _Split(NamedTuple):
    condition: Condition
    students: int
    passed: int


def parameter_effects(parts: Sequence[PartAnswers]) -> list[ParameterEffect | None]:
    """Each part's strongest effect, by Fisher's exact test with a Bonferroni correction."""
    splits = [list(_splits(answers)) for answers in parts]
    tests = sum(map(len, splits))
    return [_strongest_effect(*pair, tests) for pair in zip(parts, splits, strict=True)]


def _splits(answers: PartAnswers) -> Iterator[_Split]:
    settled = [(a.draw.params, a.share >= 0.5) for a in answers.responses if a.share is not None]
    if len(settled) < MIN_ATTEMPTS:
        return
    # A table's row is identified by its name, which determines its other columns.
    for axis in answers.answer_key.template.axes:
        name, units = axis.name, axis.units
        passes_by_value: dict[float | str, list[bool]] = defaultdict(list)
        for params, passed in settled:
            passes_by_value[params[name]].append(passed)
        values = sorted(passes_by_value)
        unit = units[name].pretty if name in units else ""
        runs = [("=", [value]) for value in values]
        if not isinstance(values[0], str):
            runs += [("≤", values[:-1]), ("≥", values[:0:-1])]
        for relation, run in runs:
            counts = accumulate(len(passes_by_value[value]) for value in run)
            passes = accumulate(sum(passes_by_value[value]) for value in run)
            for step, (value, count, passing) in enumerate(zip(run, counts, passes, strict=True)):
                is_new = relation == "=" or step
                if is_new and _MIN_GROUP_SIZE <= count <= len(settled) - _MIN_GROUP_SIZE:
                    yield _Split(Condition(name, relation, value, unit), count, passing)


def _strongest_effect(
    answers: PartAnswers, splits: Sequence[_Split], tests: int
) -> ParameterEffect | None:
    shares = [answer.share for answer in answers.responses if answer.share is not None]
    everyone, passed = len(shares), sum(share >= 0.5 for share in shares)
    chances = [
        (tests * _hypergeometric_cdf(split.passed, split.students, passed, everyone), index)
        for index, split in enumerate(splits)
        if (passed - split.passed) / (everyone - split.students) - split.passed / split.students
        >= _MIN_PASS_RATE_GAP
    ]
    if not chances or min(chances)[0] > _FALSE_ALARM_RATE:
        return None
    chance, index = min(chances)
    _, students, passing = best = splits[index]
    conditions = tuple(split.condition for split in splits if split[1:] == best[1:])
    return ParameterEffect(
        conditions, students, passing, everyone - students, passed - passing, chance
    )


def _hypergeometric_cdf(found: int, drawn: int, marked: int, total: int) -> float:
    """The lower tail of the hypergeometric distribution."""
    least, whole = max(0, drawn + marked - total), _log_binomial(total, drawn)
    tail = 0.0
    for count in range(found, least - 1, -1):
        term = math.exp(
            _log_binomial(marked, count) + _log_binomial(total - marked, drawn - count) - whole
        )
        tail += term
        if term < tail * 1e-12:
            break
    return tail


def _log_binomial(total: int, chosen: int) -> float:
    return math.lgamma(total + 1) - math.lgamma(chosen + 1) - math.lgamma(total - chosen + 1)
