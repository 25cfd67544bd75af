"""The common slips that could be made on the way to one step, and the value that each gives it."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from graders.units import TEMPERATURE, Unit, parse_unit
from qbank.marking.unit_slips import ICE_POINT
from qbank.templates.calculation import Calculation, Values
from qbank.templates.evaluation import Array

_DIAMETER_OR_RADIUS = re.compile(r"(?:[dDrR]|dia|diameter|radius)(?:_\w+|[0-9ioc])?")
_FACTORS = (
    ("slip:sign", -1, "has the wrong sign"),
    ("slip:thousand", 1000, "is 1000 times too large"),
    ("slip:thousand", 1 / 1000, "is 1000 times too small"),
    ("slip:two", 2, "is twice what it should be"),
    ("slip:two", 1 / 2, "is half what it should be"),
)


class Slip(NamedTuple):
    cause: str
    words: str
    """What is wrong with a step or, if there are ``inputs``, what was done with them."""
    inputs: tuple[str, ...]
    values: Mapping[str, float]
    """The givens or steps that it replaces, in SI."""


class SlipSearch:
    """Works out one step under every slip at once.

    ``values`` are one student's, in SI, and the steps in ``fixed`` keep theirs whatever the slip.
    """

    def __init__(
        self,
        calculation: Calculation,
        units: Mapping[str, Unit],
        values: Values,
        target: str,
        fixed: Collection[str],
    ) -> None:
        self._calculation, self._units, self._values = calculation, units, values
        self._target = target
        upstream = calculation.feeds(target) | {target}
        self.steps = [
            name
            for name in calculation.steps
            if name in upstream and name not in calculation.shown and name not in fixed
        ]
        """The steps at which a slip could be made, in order."""
        self.slips = [
            *(slip for name in self.steps for slip in self._of_result(name)),
            *(slip for name in self.steps for slip in self._of_inputs(name)),
            *self._of_givens(),
        ]
        self.worked = self._work()
        """Every value in SI, with an element for each slip."""

    def _unit(self, name: str) -> Unit:
        return self._units.get(name) or self._calculation.unit_of(name)

    def _of_result(self, name: str) -> Iterator[Slip]:
        value, unit = float(self._values[name][0]), self._unit(name)
        # Halfway through, a multiple of a temperature depends on a scale that we cannot know.
        if name == self._target or not is_temperature(unit):
            for cause, factor, words in _FACTORS:
                yield Slip(cause, words, (), {name: unit.to_si(unit.from_si(value) * factor)})
        if unit.dimension == TEMPERATURE:
            for shift in (ICE_POINT, -ICE_POINT):
                words = "is out by 273, with °C and K mixed up"
                yield Slip("slip:celsius", words, (), {name: value + shift})
        elif unit.scale != 1 and unit.pretty:
            words = f"was not converted to {unit.pretty}"
            yield Slip("slip:unit", words, (), {name: unit.to_si(value)})

    def _misreadings(self, names: Collection[str]) -> Iterator[Slip]:
        """The ways to put in some values wrongly: each alone, and all that are alike together."""
        values = {name: float(self._values[name][0]) for name in sorted(names)}
        units = {name: self._unit(name) for name in values}
        if celsius := tuple(name for name in values if units[name].offset == ICE_POINT):
            as_kelvin = {name: values[name] - ICE_POINT for name in celsius}
            yield Slip("slip:celsius", "put in as °C, not K", celsius, as_kelvin)
        scaled = [x for x in values if units[x].scale != 1 and units[x].dimension != TEMPERATURE]
        alike = (tuple(x for x in scaled if units[x] == units[name]) for name in scaled)
        for group in dict.fromkeys([*alike, *((name,) for name in scaled)]):
            words = f"left in {units[group[0]].pretty}"
            yield Slip("slip:unit", words, group, {x: units[x].from_si(values[x]) for x in group})
        length = parse_unit("m").dimension
        radial = tuple(
            x for x in values if _DIAMETER_OR_RADIUS.fullmatch(x) and units[x].dimension == length
        )
        for group in dict.fromkeys([radial, *((name,) for name in radial)]) if radial else ():
            for factor, words in ((2, "a diameter for a radius"), (0.5, "a radius for a diameter")):
                words = f"{'doubled' if factor == 2 else 'halved'} ({words})"
                yield Slip("slip:radius", words, group, {x: values[x] * factor for x in group})

    def _of_inputs(self, name: str) -> Iterator[Slip]:
        """Slips in putting numbers into one step alone."""
        step = self._calculation.steps[name]
        slips = list(self._misreadings(step.uses))
        inputs = {x: _column(slips, x, self._values[x]) for x in step.uses}
        results = self._calculation.evaluate_step(step, inputs, len(slips), []) if slips else ()
        for slip, value in zip(slips, results, strict=True):
            yield slip._replace(values={name: self._as_read(slip, name, float(value))})

    def _of_givens(self) -> Iterator[Slip]:
        """Slips in a value that is then used all through."""
        uses = (self._calculation.steps[name].uses for name in self.steps)
        return self._misreadings(frozenset().union(*uses).difference(self.steps))

    def _as_read(self, slip: Slip, name: str, value: float) -> float:
        """A student who puts in °C reads a temperature that comes out as °C too."""
        in_celsius = slip.cause == "slip:celsius" and self._unit(name).offset == ICE_POINT
        return value + ICE_POINT * in_celsius

    def _work(self) -> Values:
        slips = self.slips
        given = {
            name: _column(slips, name, value)
            for name, value in self._values.items()
            if name not in self.steps
        }
        worked = self._calculation.solve(
            given, len(slips), [], lambda name, values: _column(slips, name, values)
        )
        for row, slip in enumerate(slips):
            for name in self.steps if slip.values.keys().isdisjoint(self.steps) else ():
                worked[name][row] = self._as_read(slip, name, worked[name][row])
        return worked


def is_temperature(unit: Unit) -> bool:
    """Whether it measures a temperature, and not a difference of two."""
    return unit.dimension == TEMPERATURE and not unit.is_difference


def _column(slips: Collection[Slip], name: str, otherwise: Array) -> Array:
    """A value under each slip."""
    column = np.array(np.broadcast_to(otherwise, len(slips)))
    for row, slip in enumerate(slips):
        if name in slip.values:
            column[row] = slip.values[name]
    return column
