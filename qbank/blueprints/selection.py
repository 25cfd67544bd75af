"""Choosing templates for all the picks at once, as an integer programme.

Templates that the demands cannot tell apart form a lot, and a variable counts how many a pick
takes from a lot. So the programme grows with the variety of the bank, not with its size.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from qbank.blueprints.candidates import CandidateGroup
from qbank.blueprints.constraints import Constraints, Filled, Target
from qbank.blueprints.milp import IntegerProgram, Undecided
from qbank.blueprints.outline import OutlineChoice, QuestionRequest
from qbank.templates.summary import TemplateSummary

SECONDS = 15.0
SHORTLIST = 20

# Costs. A good fit to the marks outranks a spread of topics, which outranks chance.
CHANCE = 1.5
REPEATED_TOPIC = 1.0
UNUSUAL_OUTCOME = 4.0
STRAY_OUTCOME = 60.0
SLACK = 3.5
"""Proving the last of the chance costs least would take seconds, and gain nothing."""


class _Take(NamedTuple):
    """A pick's taking from one lot, towards one outcome."""

    request: QuestionRequest
    lot: int
    filled: Filled
    cost: float


def choose(
    demands: Constraints, rng: np.random.Generator
) -> dict[QuestionRequest, list[Filled]] | None:
    """Templates for every pick, or None if the demands cannot be met. May raise `Undecided`."""
    lots, takes = _takes(demands, by_merit=True)
    ranked = [_with_chance(own, lots, rng) for own in takes.values()]
    everything = [take for own in ranked for take in own]
    shortlist = [take for own in ranked for take in _shortlist(own)]
    if len(shortlist) < len(everything):
        try:
            if chosen := _choose_among(demands, lots, shortlist, rng):
                return chosen
        except Undecided:
            pass
        if not possible(demands, SECONDS):
            return None
    return _choose_among(demands, lots, everything, rng)


def possible(demands: Constraints, seconds: float) -> bool:
    """Whether any choice of templates meets the demands. May raise `Undecided`."""
    lots, takes = _takes(demands, by_merit=False)
    programme = _programme(demands, lots, [take for own in takes.values() for take in own])
    programme.costs = [0] * len(programme.costs)
    return programme.solve(seconds) is not None


def reach(demands: Constraints, target: Target, seconds: float) -> list[Fraction]:
    """The least and the most marks that a target can get while the demands are met."""
    lots, takes = _takes(demands, by_merit=False, also=target.by)
    flat = [take for own in takes.values() for take in own]
    programme = _programme(demands, lots, flat)
    marks = [t.request.total if target.counts(t.request, t.filled) else 0 for t in flat]
    padding = [0.0] * (len(programme.costs) - len(flat))
    ends = []
    for sign in (1, -1):
        programme.costs = [sign * float(amount) for amount in marks] + padding
        counts = programme.solve(seconds / 2)
        if counts is None:
            raise Undecided
        ends.append(
            demands.settled(target) + sum(m * n for m, n in zip(marks, counts, strict=False))
        )
    return ends


def _takes(
    demands: Constraints, *, by_merit: bool, also: str = ""
) -> tuple[list[list[TemplateSummary]], dict[QuestionRequest, list[_Take]]]:
    """The lots and the ways to take from them. Without merit, the lots are fewer and larger."""
    told_by = {also, *(target.by for target in demands.targets)}
    by_topic = by_merit or "topics" in told_by
    by_outcome = "outcomes" in told_by or bool(demands.eithers)
    served: dict[CandidateGroup, list[tuple[QuestionRequest, float]]] = defaultdict(list)
    for request, pool in demands.pools.items():
        for shelf, cost in pool.items():
            served[shelf].append((request, cost if by_merit else 0))
    numbers: dict[object, int] = {}
    lots: list[list[TemplateSummary]] = []
    takes: dict[QuestionRequest, list[_Take]] = {request: [] for request in demands.pools}
    for shelf, requests in served.items():
        sample = shelf.sample
        traits = (
            by_topic and sample.topic,
            by_outcome and tuple(sample.topic in topics for topics in demands.outcomes.values()),
            "bloom" in told_by and sample.bloom,
            "difficulty" in told_by and sample.difficulty,
        )
        lot = numbers.setdefault((traits, *requests), len(lots))
        if lot == len(lots):
            lots.append([])
            for request, cost in requests:
                for rank, filled in enumerate(demands.options(request, sample)):
                    extra = UNUSUAL_OUTCOME if rank else 0
                    takes[request].append(_Take(request, lot, filled, cost + extra))
        lots[lot] += shelf.templates
    return lots, takes


def _with_chance(
    takes: list[_Take], lots: Sequence[Sequence[TemplateSummary]], rng: np.random.Generator
) -> list[_Take]:
    """One pick's takes, cheapest first, after a race that a lot wins in proportion to its size."""
    finish = rng.exponential(size=len(takes)) / [len(lots[take.lot]) for take in takes]
    raced = [
        takes[index]._replace(cost=takes[index].cost + CHANCE * place / len(takes))
        for place, index in enumerate(np.argsort(finish, kind="stable").tolist())
    ]
    return sorted(raced, key=lambda take: take.cost)


def _shortlist(takes: list[_Take]) -> list[_Take]:
    """The cheapest takes, and the cheapest of every kind, so that most targets stay in reach."""
    seen: Counter[object] = Counter()
    kept = []
    for place, take in enumerate(takes):
        template = take.filled.template
        kinds = (template.topic, (take.filled.outcome, template.bloom), (template.difficulty,))
        count = take.request.count
        if place < SHORTLIST + count or any(seen[kind] <= count for kind in kinds):
            kept.append(take)
            seen.update(kinds)
    return kept


def _choose_among(
    demands: Constraints,
    lots: Sequence[Sequence[TemplateSummary]],
    takes: Sequence[_Take],
    rng: np.random.Generator,
) -> dict[QuestionRequest, list[Filled]] | None:
    programme = _programme(demands, lots, takes)
    sections = sorted({request.section for request in demands.pools})
    _spread(programme, demands, takes, {request.section for request in demands.used} | {*sections})
    for section in sections:
        _spread(programme, demands, takes, {section})
    counts = programme.solve(SECONDS, SLACK)
    if counts is None:
        return None
    left = [list(lot) for lot in lots]
    chosen: dict[QuestionRequest, list[Filled]] = {request: [] for request in demands.pools}
    for take, count in zip(takes, counts, strict=False):
        for _ in range(count):
            template = left[take.lot].pop(rng.integers(len(left[take.lot])))
            own = chosen[take.request]
            own.insert(rng.integers(len(own) + 1), Filled(template, take.filled.outcome))
    return chosen


def _programme(
    demands: Constraints, lots: Sequence[Sequence[TemplateSummary]], takes: Sequence[_Take]
) -> IntegerProgram:
    """The demands as a programme whose first variables are the takes."""
    programme = IntegerProgram()
    by_request: dict[QuestionRequest, dict[int, _Take]] = {request: {} for request in demands.pools}
    by_lot: dict[int, list[int]] = defaultdict(list)
    for take in takes:
        index = programme.variable(min(take.request.count, len(lots[take.lot])), take.cost)
        by_request[take.request][index] = take
        by_lot[take.lot].append(index)
    for request, own in by_request.items():
        programme.require(dict.fromkeys(own, 1), request.count, request.count)
    for lot, indices in by_lot.items():
        programme.require(dict.fromkeys(indices, 1), high=len(lots[lot]))
    # Counted in the picks' common measure, a target is exact whatever the solver's tolerances.
    unit = _common_measure(request.total for request in demands.pools)
    units = {request: int(request.total / unit) for request in demands.pools}
    for target in demands.targets:
        settled = demands.settled(target)
        programme.require(
            {
                i: units[t.request]
                for i, t in enumerate(takes)
                if target.counts(t.request, t.filled)
            },
            math.ceil((target.low * demands.printed - settled) / unit),
            math.floor((target.high * demands.printed - settled) / unit),
        )
    for either in demands.eithers:
        _share_an_outcome(programme, either, demands.used, by_request)
    return programme


def _common_measure(amounts: Iterable[Fraction]) -> Fraction:
    pairs = [amount.as_integer_ratio() for amount in amounts] or [(1, 1)]
    return Fraction(math.gcd(*(p[0] for p in pairs)), math.lcm(*(p[1] for p in pairs)))


def _share_an_outcome(
    programme: IntegerProgram,
    either: OutlineChoice,
    used: Mapping[QuestionRequest, Filled],
    takes: Mapping[QuestionRequest, Mapping[int, _Take]],
) -> None:
    """One outcome is on every side, and a pick strays from it only when it has to."""
    picks = [request for side in either.sides for request in side if request not in used]
    names = sorted({take.filled.outcome for pick in picks for take in takes[pick].values()})
    shared = {name: programme.variable(1) for name in names}
    programme.require(dict.fromkeys(shared.values(), 1), 1, 1)
    for side in either.sides:
        given = {used[request].outcome for request in side if request in used}
        own = [request for request in side if request not in used]
        strays = {r: programme.variable(1, STRAY_OUTCOME, whole=False) for r in own if side[1:]}
        for name, flag in shared.items():
            terms = {
                request: {i: 1 for i, take in takes[request].items() if take.filled.outcome == name}
                for request in own
            }
            if name not in given:
                programme.require({i: 1 for r in own for i in terms[r]} | {flag: -1}, low=0)
            for request, stray in strays.items():
                programme.require(terms[request] | {flag: -1, stray: 1}, low=0)


def _spread(
    programme: IntegerProgram, demands: Constraints, takes: Sequence[_Take], sections: set[int]
) -> None:
    """In these sections, each question beyond a topic's fair share costs more than the last."""
    by_topic: dict[str, list[int]] = defaultdict(list)
    for index, take in enumerate(takes):
        if take.request.section in sections:
            by_topic[take.filled.template.topic].append(index)
    used = Counter(f.template.topic for r, f in demands.used.items() if r.section in sections)
    picks = sum(request.count for request in demands.pools if request.section in sections)
    fair = max(1, (picks + used.total()) // max(1, len(by_topic)))
    for topic, indices in by_topic.items():
        terms: dict[int, float] = dict.fromkeys(indices, 1)
        for step, room in enumerate((1, 1, 1, math.inf), start=1):
            terms[programme.variable(room, step * REPEATED_TOPIC, whole=False)] = -1
        programme.require(terms, high=fair - used[topic])
