"""Error carried forward: recomputing a part's key from the student's own earlier answers."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graders.units import DIMENSIONLESS
from qbank.blueprints.labels import BlueprintLabel
from qbank.marking.part_responses import OwnValue, PartResponses

# A right answer this near its key has four figures, and the template check proves that four are
# enough to reach the later keys. Such an answer needs no recomputing.
_EXACT_ENOUGH = 5e-4
_ALL_SUBSETS_UP_TO = 7
_COPY_TOLERANCE = 5e-4
_NEGLIGIBLE = 1e-9


class Route(NamedTuple):
    """One way in which a student may have reached a part."""

    value: float
    """The recomputed key, in the part's unit."""
    labels: tuple[BlueprintLabel, ...]
    """The earlier parts whose wrong answers it uses, or else those whose rounded ones it does."""
    from_error: bool
    from_zero: bool


class CarryForward:
    """Recomputes one numerical part for the students whose answers did not match its key."""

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
        dependencies = frozenset().union(
            *(calculation.feeds(self._part.answer, w) for w in self._ways)
        )
        self._sources = [other for other in self._earlier if self._step(other) in dependencies]
        self._givens = [
            (name, calculation.unit_of(name))
            for name in calculation.shown & calculation.kinds.keys()
            if calculation.unit_of(name).dimension == self._part.unit.dimension
        ]
        self._own = {index: [source.own(index) for source in self._sources] for index in indices}
        self.routes: Mapping[int, Sequence[Route]] = self._routes() if self._sources else {}
        """For each student, the routes that use the fewest earlier answers come first."""

    def unreadable(self, index: int) -> list[BlueprintLabel]:
        """The earlier parts that this one depends on, and whose answers could not be read."""
        return [
            source.label
            for source, own in zip(self._sources, self._own[index], strict=True)
            if own.unreadable
        ]

    def is_trivial(self, index: int, route: Route, answer: float) -> bool:
        """Whether a route left no work to do: it gives zero, one, or a value ready to copy."""
        unit, draw = self._part.unit, self._column.draws[index]
        key = draw.parts[self._column.answer_key.slot.part].value or 0.0
        negligible = _NEGLIGIBLE * abs(unit.to_si(key))
        if route.from_zero or min(map(abs, map(unit.to_si, (route.value, answer)))) <= negligible:
            return True
        copyable = [
            unit.from_si(
                draw.steps[name] if name in draw.steps else own.to_si(float(draw.params[name]))
            )
            for name, own in self._givens
        ]
        if unit.dimension == DIMENSIONLESS:
            copyable += [unit.from_si(1.0), unit.from_si(-1.0)]
        for other in self._earlier:
            found, other_part = other.own(index).value, other.answer_key.numerical
            true = draw.steps.get(self._step(other), math.nan)
            assert other_part
            if other_part.unit.dimension == unit.dimension:
                # Where the true values are equal too, copying is the right method.
                if not _nearly_equal(true, unit.to_si(key)):
                    copyable += [
                        unit.from_si(value) for value in (true, found) if value is not None
                    ]
            elif found and math.isclose(
                other_part.unit.from_si(found), answer, rel_tol=_NEGLIGIBLE
            ):
                return True
        return any(
            (_nearly_equal(value, route.value) or _nearly_equal(value, answer))
            and not _nearly_equal(value, key)
            for value in copyable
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
        students_by_subset: dict[tuple[int, ...], list[int]] = {}
        for index, owns in self._own.items():
            true = self._column.draws[index].steps
            known = {n: own.value for n, own in enumerate(owns) if own.value is not None}
            differing = {
                n
                for n, value in known.items()
                if not owns[n].right
                or not math.isclose(
                    value - zeros[n], true.get(steps[n], value) - zeros[n], rel_tol=_EXACT_ENOUGH
                )
            }
            for subset in _subsets(tuple(known)) if differing else ():
                if not differing.isdisjoint(subset):
                    students_by_subset.setdefault(subset, []).append(index)
        routes: dict[int, list[Route]] = {}
        for subset in sorted(students_by_subset, key=lambda subset: (len(subset), subset)):
            indices = students_by_subset[subset]
            draws = [self._column.draws[index] for index in indices]
            replace = {
                steps[n]: np.array([self._own[index][n].value for index in indices]) for n in subset
            }
            for way in self._ways:
                recomputed = self._template.calculation.recompute(draws, replace, way)
                values = self._part.unit.from_si(recomputed[self._part.answer]).tolist()
                for index, value in zip(indices, values, strict=True):
                    if math.isfinite(value) and not self._column.gives_rejected_key(index, way):
                        route = self._route(value, subset, self._own[index])
                        routes.setdefault(index, []).append(route)
        return routes

    def _route(self, value: float, subset: Sequence[int], owns: Sequence[OwnValue]) -> Route:
        wrong = [n for n in subset if not owns[n].right]
        labels = tuple([self._sources[n].label for n in wrong or subset])
        return Route(value, labels, bool(wrong), any(owns[n].value == 0 for n in wrong))


def _subsets(sources: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """The subsets of a student's own answers that may have been used in place of true values."""
    count = len(sources)
    sizes = range(1, count + 1) if count <= _ALL_SUBSETS_UP_TO else (1, 2, count - 1, count)
    for size in sizes:
        yield from combinations(sources, size)


def _nearly_equal(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_COPY_TOLERANCE)
