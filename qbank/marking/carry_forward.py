"""What a part's key becomes when it is worked from the student's own earlier answers."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graders.units import DIMENSIONLESS
from qbank.blueprints.labels import BlueprintLabel
from qbank.marking.part_responses import OwnValue, PartResponses

# A right answer this near its key has four figures, which a template's check proves to be enough.
_SAME = 5e-4
_EVERY_MIXTURE_UP_TO = 7
_COPIED = 5e-4
_NOTHING = 1e-9


class Route(NamedTuple):
    """One way in which a student may have reached a part."""

    value: float
    """What it leads to, in the part's unit."""
    labels: tuple[BlueprintLabel, ...]
    """The earlier parts whose wrong answers it uses, or else those whose rounded ones it does."""
    from_error: bool
    from_zero: bool


class CarryForward:
    """Works one numerical part again for the students who did not reach its key."""

    def __init__(
        self, column: PartResponses, earlier: Sequence[PartResponses], indices: Sequence[int]
    ) -> None:
        assert column.answer_key.numerical
        self._column, self._part = column, column.answer_key.numerical
        self._template = column.answer_key.template
        self._earlier = [other for other in earlier if other.answer_key.numerical]
        calculation, rejected = self._template.calculation, column.answer_key.active.rejected
        self._ways: list[str | None] = [None]
        self._ways += [m for m in self._template.spec.methods if f"method:{m}" not in rejected]
        self._ways += [
            m[8:]
            for m in column.answer_key.active.accepted
            if m.startswith("mistake:") and m[8:] in calculation.ways
        ]
        feeding = frozenset().union(*(calculation.feeds(self._part.answer, w) for w in self._ways))
        self._sources = [other for other in self._earlier if self._step(other) in feeding]
        self._givens = [
            (name, calculation.unit_of(name))
            for name in calculation.shown & calculation.kinds.keys()
            if calculation.unit_of(name).dimension == self._part.unit.dimension
        ]
        self._own = {index: [source.own(index) for source in self._sources] for index in indices}
        self.routes: Mapping[int, Sequence[Route]] = self._routes() if self._sources else {}
        """For each student, the routes that use the fewest earlier answers come first."""

    def unread(self, index: int) -> list[str]:
        """The earlier parts that feed this one and whose answers could not be read."""
        return [
            source.label
            for source, own in zip(self._sources, self._own[index], strict=True)
            if own.unread
        ]

    def is_trivial(self, index: int, route: Route, answer: float) -> bool:
        """Whether a route left no work to do: it gives zero, one, or a value ready to copy."""
        unit, draw = self._part.unit, self._column.draws[index]
        key = draw.parts[self._column.answer_key.slot.part].value or 0.0
        nothing = _NOTHING * abs(unit.to_si(key))
        if route.from_zero or min(map(abs, map(unit.to_si, (route.value, answer)))) <= nothing:
            return True
        ready = [
            unit.from_si(
                draw.steps[name] if name in draw.steps else own.to_si(float(draw.params[name]))
            )
            for name, own in self._givens
        ]
        if unit.dimension == DIMENSIONLESS:
            ready += [unit.from_si(1.0), unit.from_si(-1.0)]
        for other in self._earlier:
            found, theirs = other.own(index).value, other.answer_key.numerical
            true = draw.steps.get(self._step(other), math.nan)
            assert theirs
            if theirs.unit.dimension == unit.dimension:
                # Where the true values are alike too, copying is the right method.
                if not _alike(true, unit.to_si(key)):
                    ready += [unit.from_si(value) for value in (true, found) if value is not None]
            elif found and math.isclose(theirs.unit.from_si(found), answer, rel_tol=_NOTHING):
                return True
        return any(
            (_alike(value, route.value) or _alike(value, answer)) and not _alike(value, key)
            for value in ready
        )

    def _step(self, source: PartResponses) -> str:
        """The step that an earlier part asks for, as this part's version of the template has it."""
        numerical = self._template.parts[source.answer_key.slot.part].numerical
        return numerical.answer if numerical else ""

    def _routes(self) -> dict[int, list[Route]]:
        steps = [self._step(source) for source in self._sources]
        zeros = [
            s.answer_key.numerical.unit.offset if s.answer_key.numerical else 0.0
            for s in self._sources
        ]
        users: dict[tuple[int, ...], list[int]] = {}
        for index, owns in self._own.items():
            true = self._column.draws[index].steps
            known = {n: own.value for n, own in enumerate(owns) if own.value is not None}
            differing = {
                n
                for n, value in known.items()
                if not owns[n].right
                or not math.isclose(
                    value - zeros[n], true.get(steps[n], value) - zeros[n], rel_tol=_SAME
                )
            }
            for mixture in _mixtures(tuple(known)) if differing else ():
                if not differing.isdisjoint(mixture):
                    users.setdefault(mixture, []).append(index)
        routes: dict[int, list[Route]] = {}
        for mixture in sorted(users, key=lambda mixture: (len(mixture), mixture)):
            indices = users[mixture]
            draws = [self._column.draws[index] for index in indices]
            replace = {
                steps[n]: np.array([self._own[index][n].value for index in indices])
                for n in mixture
            }
            for way in self._ways:
                worked = self._template.calculation.recompute(draws, replace, way)
                values = self._part.unit.from_si(worked[self._part.answer]).tolist()
                for index, value in zip(indices, values, strict=True):
                    if math.isfinite(value):
                        route = self._route(value, mixture, self._own[index])
                        routes.setdefault(index, []).append(route)
        return routes

    def _route(self, value: float, mixture: Sequence[int], owns: Sequence[OwnValue]) -> Route:
        wrong = [n for n in mixture if not owns[n].right]
        labels = tuple([self._sources[n].label for n in wrong or mixture])
        return Route(value, labels, bool(wrong), any(owns[n].value == 0 for n in wrong))


def _mixtures(sources: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """Which of their own answers a student may have used, taking the rest afresh."""
    count = len(sources)
    sizes = range(1, count + 1) if count <= _EVERY_MIXTURE_UP_TO else (1, 2, count - 1, count)
    for size in sizes:
        yield from combinations(sources, size)


def _alike(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_COPIED)
