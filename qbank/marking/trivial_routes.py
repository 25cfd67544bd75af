"""Whether a wrong earlier answer left no work to do, so that following it earns nothing.

An answer may equal a given or an earlier answer because of the formula, or by coincidence. The two
are told apart by changing the numbers a little, and seeing whether they are still equal.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from random import Random
from typing import NamedTuple

import numpy as np

from graders.units import DIMENSIONLESS, Unit
from qbank.marking.carry_forward import Route
from qbank.marking.part_responses import PartResponses
from qbank.templates.calculation import Values

_COPY_TOLERANCE = 5e-4
_THREE_FIGURES = 5e-3
_NEGLIGIBLE = 1e-9


class WorkLeft(Enum):
    SOME = auto()
    NONE = auto()
    DOUBTFUL = auto()


class _Copyable(NamedTuple):
    """A number that a student could write without working."""

    si: float
    unit: Unit
    """The unit in which it would be copied."""
    name: str = ""
    """The given or the step that it is, if any."""
    own: bool = False
    """Whether it is the student's answer for that step, and not the true value."""

    @property
    def number(self) -> float:
        return self.unit.from_si(self.si)


class TrivialRoutes:
    """Judges the routes to one numerical part."""

    def __init__(self, column: PartResponses, earlier: Sequence[PartResponses]) -> None:
        assert column.answer_key.numerical
        self._column, self._part = column, column.answer_key.numerical
        self._calculation = calculation = column.answer_key.template.calculation
        self._earlier = [
            (other, column.step_of(other), other.answer_key.numerical.unit)
            for other in earlier
            if other.answer_key.numerical
        ]
        self._givens = sorted(calculation.shown & calculation.kinds.keys())
        self._like_givens = [
            name
            for name in self._givens
            if calculation.unit_of(name).dimension == self._part.unit.dimension
        ]

    def work_left(self, index: int, route: Route, answer: float) -> WorkLeft:
        """There is none if the route gives zero, or by its nature one or a value ready to copy."""
        wrong = {step: own for step, own in route.used if not own.right}
        if all(own.unit_slip for own in wrong.values()):
            return WorkLeft.SOME  # These were worked out rightly, and not chosen to save work.
        unit = self._part.unit
        key = self._column.draws[index].parts[self._column.answer_key.slot.part].value or 0.0
        sizes = abs(unit.to_si(route.value)), abs(unit.to_si(answer))
        from_zero = any(own.value == 0 for own in wrong.values())
        if from_zero or min(sizes) <= _NEGLIGIBLE * abs(unit.to_si(key)):
            return WorkLeft.NONE
        equal = list(self._equal(index, route.value, answer, key))
        if not equal:
            return WorkLeft.SOME
        found = {self._judge(index, route, answer, copyable) for copyable in equal}
        return next(x for x in (WorkLeft.NONE, WorkLeft.DOUBTFUL, WorkLeft.SOME) if x in found)

    def _true(self, index: int, name: str) -> float:
        draw = self._column.draws[index]
        if name in self._calculation.params:
            return self._calculation.params[name].to_si(float(draw.params[name]))
        return draw.steps.get(name, math.nan)

    def _equal(self, index: int, value: float, answer: float, key: float) -> Iterator[_Copyable]:
        """The numbers ready to copy that the route's ``value`` or the answer is equal to."""
        unit = self._part.unit
        found = [_Copyable(self._true(index, name), unit, name) for name in self._like_givens]
        if unit.dimension == DIMENSIONLESS:
            found += [_Copyable(1.0, unit), _Copyable(-1.0, unit)]
        for other, step, its_unit in self._earlier:
            own, true = other.own(index).value, self._true(index, step)
            if its_unit.dimension != unit.dimension:
                if own and math.isclose(its_unit.from_si(own), answer, rel_tol=_NEGLIGIBLE):
                    yield _Copyable(own, its_unit, step, own=True)
            # Where the true values are equal too, copying is the right method.
            elif not _nearly_equal(true, unit.to_si(key)):
                found.append(_Copyable(true, unit, step))
                found += [] if own is None else [_Copyable(own, unit, step, own=True)]
        for copyable in found:
            number = copyable.number
            reached = _nearly_equal(number, value) or _nearly_equal(number, answer)
            if reached and not _nearly_equal(number, key):
                yield copyable

    def _is_copy(self, index: int, step: str, value: float | None) -> bool:
        """Whether a wrong answer is only another quantity of the question, or another answer."""
        calculation = self._calculation
        unit = calculation.unit_of(step)
        others = [
            self._true(index, name)
            for name, kind in calculation.kinds.items()
            if kind.dimension == unit.dimension and name != step
        ]
        others += [
            own
            for other, its_step, its_unit in self._earlier
            if its_step != step
            and its_unit.dimension == unit.dimension
            and (own := other.own(index).value) is not None
        ]
        others += [1.0] if unit.dimension == DIMENSIONLESS else []
        number = unit.from_si(value or 0.0)
        return any(_nearly_equal(unit.from_si(other), number) for other in others)

    def _judge(self, index: int, route: Route, answer: float, copyable: _Copyable) -> WorkLeft:
        """Whether a route comes to ``copyable`` by its nature or by coincidence."""
        true, worked = self._perturbed(index, route)
        if copyable.own:
            moved = worked[copyable.name] if copyable.name in dict(route.used) else copyable.si
        else:
            moved = true[copyable.name] if copyable.name else copyable.si
        gaps = self._part.unit.from_si(worked[self._part.answer]) - copyable.unit.from_si(
            np.asarray(moved)
        )
        gap, size = route.value - copyable.number, abs(copyable.number)
        whatever_the_answer, *whatever_the_givens = np.abs(gaps - gap) <= (
            _COPY_TOLERANCE * size + abs(gap) / 2
        )
        if whatever_the_answer and all(whatever_the_givens):
            return WorkLeft.NONE
        if not whatever_the_answer and any(
            self._is_copy(index, step, own.value) for step, own in route.used if not own.right
        ):
            return WorkLeft.NONE  # Such as a sleeve whose radius is that of the wire.
        # It lands on the number exactly, as a value chosen for that would; or the student wrote
        # the number, when rounding their own result would have given another.
        exact = abs(gap) <= _NEGLIGIBLE * size and not whatever_the_answer
        rounded = math.isclose(answer, route.value, rel_tol=_THREE_FIGURES)
        return WorkLeft.DOUBTFUL if exact or not rounded else WorkLeft.SOME

    def _perturbed(self, index: int, route: Route) -> tuple[Values, Values]:
        """The true values and the student's, with their answers changed; then the givens too."""
        calculation, random = self._calculation, Random(0)

        def scaled(values: Mapping[str, float], first: bool) -> Values:
            changes = {name: [random.uniform(0.02, 0.08) for _ in range(3)] for name in values}
            return {
                name: value * (1 + np.array(changes[name]) * [first, 1, -1])
                for name, value in values.items()
            }

        printed = calculation.values_of([self._column.draws[index]] * 3)
        givens = scaled({name: self._true(index, name) for name in self._givens}, first=False)
        true = calculation.vary(printed, 3, givens)
        own = scaled({step: own.value or 0.0 for step, own in route.used}, first=True)
        return true, calculation.vary(true, 3, own, route.way)


def _nearly_equal(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_COPY_TOLERANCE)
