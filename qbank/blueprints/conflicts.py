"""Saying why a blueprint cannot be met: the fewest demands that clash, and what the bank has."""

import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from qbank.blueprints.candidates import Candidates, marks_in_words, size, templates
from qbank.blueprints.constraints import Constraints, Target
from qbank.blueprints.mark_shares import figure
from qbank.blueprints.milp import Undecided
from qbank.blueprints.outline import OutlineChoice, QuestionRequest
from qbank.blueprints.selection import possible, reach
from qbank.blueprints.validation import Fault

SECONDS = 5.0
_WIDEN = "Loosen the filters, change the marks, pick fewer, or add templates."
_SHARE = "the sides of this either have to share an outcome"
_T = TypeVar("_T")


def shortages(demands: Constraints, stock: Candidates) -> Iterator[Fault]:
    """The picks that the bank could not fill even if they stood alone."""
    wanted: Counter[object] = Counter()
    for request in demands.pools:
        wanted[request.where, request.marks] += request.count
    for request, pool in demands.pools.items():
        count = wanted[request.where, request.marks]
        if size(pool) < count:
            yield (
                request.where,
                f"this pick needs {templates(count)}. {stock.account(request)} {_WIDEN}",
            )


def clashes(demands: Constraints, stock: Candidates) -> list[Fault]:
    """Why demands that are known to be impossible are so."""
    search = _Search()
    if search.fails(replace(demands, rules=())):
        return _rivals(demands, stock, search)
    alone = [rule for rule in demands.rules if search.fails(replace(demands, rules=(rule,)))]
    if alone:
        return [(rule.where, _explain(rule, replace(demands, rules=()), search)) for rule in alone]
    rules = search.fewest(demands.rules, lambda kept: replace(demands, rules=kept))
    faults: list[Fault] = [
        (rules[0].where, f"these {len(rules)} demands cannot all be met. Relax one of them.")
    ]
    crowd = sum(isinstance(rule, OutlineChoice) for rule in rules) > 2
    for rule in rules:
        others = replace(demands, rules=tuple(other for other in rules if other is not rule))
        brief = crowd and isinstance(rule, OutlineChoice)
        faults.append((rule.where, f"{_SHARE}." if brief else _explain(rule, others, search)))
    return faults


class _Search:
    """Trials that share one allowance of time. What is not decided in it counts as possible."""

    def __init__(self) -> None:
        self._end = time.monotonic() + SECONDS

    @property
    def allowance(self) -> float:
        return min(SECONDS / 3, self._end - time.monotonic())

    def fails(self, demands: Constraints) -> bool:
        try:
            return self.allowance > 0 and not possible(demands, self.allowance)
        except Undecided:
            return False

    def fewest(
        self, suspects: Sequence[_T], keeping: Callable[[tuple[_T, ...]], Constraints]
    ) -> tuple[_T, ...]:
        """Suspects that fail together, and would not without any one of them."""
        kept = tuple(suspects)
        for suspect in suspects:
            rest = tuple(other for other in kept if other is not suspect)
            if self.fails(keeping(rest)):
                kept = rest
        return kept


def _rivals(demands: Constraints, stock: Candidates, search: _Search) -> list[Fault]:
    def keeping(picks: tuple[QuestionRequest, ...]) -> Constraints:
        return replace(demands, pools={pick: demands.pools[pick] for pick in picks}, rules=())

    picks = search.fewest(list(demands.pools), keeping)
    supply = size({shelf for pick in picks for shelf in demands.pools[pick]})
    summary = (
        f"the picks below need {sum(pick.count for pick in picks)} different templates, and the "
        f"bank has {supply} for them all. {_WIDEN}"
    )
    faults: list[Fault] = [(picks[0].where, summary)]
    for pick in picks:
        count = sum(other.count for other in picks if other.where == pick.where)
        faults.append((pick.where, f"this pick needs {count} of them. {stock.account(pick)}"))
    return faults


def _explain(rule: Target | OutlineChoice, others: Constraints, search: _Search) -> str:
    return _target(rule, others, search) if isinstance(rule, Target) else _either(rule, others)


def _target(target: Target, others: Constraints, search: _Search) -> str:
    printed = others.printed
    name = {"bloom": "Bloom level {}", "difficulty": "difficulty {}"}.get(target.by, "{}")
    name = name.format(target.value)
    low, high = target.low * printed, target.high * printed
    text = (
        f"{name} is to have {_span(target.low * 100, target.high * 100, '%')} of the "
        f"{figure(printed)} marks printed ({_span(low, high)})"
    )
    if not others.pools:
        given = marks_in_words(others.settled(target))
        return f"{text}, but has {given}. Change the target, or the questions."
    try:
        least, most = reach(others, target, search.allowance)
    except Undecided:
        text += ", which the picks cannot give it."
    else:
        beside = "beside the other demands " if others.rules else ""
        text += f", but {beside}it can have "
        if least <= high and low <= most:
            text += f"{_span(least, most)} only in steps that miss that range."
        else:
            text += f"at most {figure(most)}." if most < low else f"no less than {figure(least)}."
    if settled := others.settled(target):
        text += f" The questions named by use give it {figure(settled)}."
    supply = {
        shelf
        for pick, pool in others.pools.items()
        for shelf in pool
        if any(target.counts(pick, filled) for filled in others.options(pick, shelf.sample))
    }
    text += f" The bank has {templates(size(supply))} for it that the picks can take."
    return text if others.rules else f"{text} Widen the target, change the picks, or add templates."


def _either(either: OutlineChoice, demands: Constraints) -> str:
    offers = []
    for number, side in enumerate(either.sides, start=1):
        stocked: Counter[str] = Counter()
        offered = {
            (shelf, filled.outcome)
            for request in side
            for shelf in demands.pools.get(request, ())
            for filled in demands.options(request, shelf.sample)
        }
        for shelf, outcome in offered:
            stocked[outcome] += len(shelf.templates)
        names = sorted({demands.used[r].outcome for r in side if r in demands.used} - {""})
        names += [f"{name} ({templates(count)})" for name, count in sorted(stocked.items())]
        offers.append(f"side {number} can have {' or '.join(names)}")
    return (
        f"{_SHARE}, with no template picked twice: {'; '.join(offers)}. Loosen the picks, add "
        "templates, or give each side its own outcome."
    )


def _span(low: Fraction, high: Fraction, unit: str = "") -> str:
    return " to ".join(f"{figure(end)}{unit}" for end in dict.fromkeys((low, high)))
