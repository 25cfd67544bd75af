"""Parameter values that made a part harder than chance explains."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from qbank.analysis.class_answers import PartAnswers

FEWEST = 20
"""No values are compared with fewer attempts than this."""
_FEWEST_IN_GROUP = 5
_LEAST_GAP = 0.15
_FALSE_ALARMS = 0.02
"""The chance that an exam of equally hard variants has any of them flagged is at most this."""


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
    """Several if they pick out the same papers, so that the marks cannot tell between them."""
    students: int
    passed: int
    others: int
    others_passed: int
    chance: float


class _Split(NamedTuple):
    condition: Condition
    students: int
    passed: int


def harder_values(parts: Sequence[PartAnswers]) -> list[ParameterEffect | None]:
    """For each part, its clearest case, by Fisher's exact test, allowing for every one tried."""
    splits = [list(_splits(answers)) for answers in parts]
    tried = sum(map(len, splits))
    return [_clearest(*pair, tried) for pair in zip(parts, splits, strict=True)]


def _splits(answers: PartAnswers) -> Iterator[_Split]:
    settled = [(a.draw.params, a.share >= 0.5) for a in answers.given if a.share is not None]
    if len(settled) < FEWEST:
        return
    # A table's row is known by its name, which settles its other columns.
    for axis in answers.answer_key.template.axes:
        name, units = axis.name, axis.units
        outcomes: dict[float | str, list[bool]] = defaultdict(list)
        for params, passed in settled:
            outcomes[params[name]].append(passed)
        values = sorted(outcomes)
        unit = units[name].pretty if name in units else ""
        runs = [("=", [value]) for value in values]
        if not isinstance(values[0], str):
            runs += [("≤", values[:-1]), ("≥", values[:0:-1])]
        for relation, run in runs:
            counts = accumulate(len(outcomes[value]) for value in run)
            passes = accumulate(sum(outcomes[value]) for value in run)
            for step, (value, count, passing) in enumerate(zip(run, counts, passes, strict=True)):
                is_new = relation == "=" or step
                if is_new and _FEWEST_IN_GROUP <= count <= len(settled) - _FEWEST_IN_GROUP:
                    yield _Split(Condition(name, relation, value, unit), count, passing)


def _clearest(answers: PartAnswers, splits: Sequence[_Split], tried: int) -> ParameterEffect | None:
    shares = [answer.share for answer in answers.given if answer.share is not None]
    everyone, passed = len(shares), sum(share >= 0.5 for share in shares)
    chances = [
        (tried * _at_most(split.passed, split.students, passed, everyone), index)
        for index, split in enumerate(splits)
        if (passed - split.passed) / (everyone - split.students) - split.passed / split.students
        >= _LEAST_GAP
    ]
    if not chances or min(chances)[0] > _FALSE_ALARMS:
        return None
    chance, index = min(chances)
    _, students, passing = best = splits[index]
    conditions = tuple(split.condition for split in splits if split[1:] == best[1:])
    return ParameterEffect(
        conditions, students, passing, everyone - students, passed - passing, chance
    )


def _at_most(found: int, drawn: int, marked: int, total: int) -> float:
    """The lower tail of the hypergeometric distribution."""
    least, whole = max(0, drawn + marked - total), _log_ways(total, drawn)
    tail = 0.0
    for count in range(found, least - 1, -1):
        term = math.exp(_log_ways(marked, count) + _log_ways(total - marked, drawn - count) - whole)
        tail += term
        if term < tail * 1e-12:
            break
    return tail


def _log_ways(total: int, chosen: int) -> float:
    return math.lgamma(total + 1) - math.lgamma(chosen + 1) - math.lgamma(total - chosen + 1)
