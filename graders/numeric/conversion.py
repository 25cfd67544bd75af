"""Converts a typed value to the key's unit, choosing among the readings of the typed unit."""

from functools import lru_cache
from typing import NamedTuple

from graders.numeric.answer import Ending, StatedValue
from graders.units import TEMPERATURE, Unit, convert, parse_unit
from graders.units.grammar import UnitReading, readings
from graders.units.plausibility import is_absurd
from graders.units.table import SYMBOLS

_ONLY_DEGREES = frozenset({"°", "deg", "degs", "degree", "degrees", "^°", "^(°)"})
# In a label such as "T(R)" these are far likelier to be a position or a time than a unit.
_ARGUMENTS = frozenset({"", "R", "t", "d"})
_ONLY_A_PREFIX = {"k": 1e3, "K": 1e3, "M": 1e6}
_MAX_PERCENTAGE = 100


class Measure(NamedTuple):
    """A typed value, converted to the key's unit.

    Attributes:
        number: The number as typed.
        unit: The unit as typed, or None for a bare number.
        value: The usual reading in the key's unit, or None if it has another dimension.
        others: The less usual readings in the key's unit.
        sure: Whether the reading is certain enough to mark the answer wrong.
        sides: For a fraction, the values on each side of its slash, in the key's unit.
    """

    number: float
    unit: Unit | None
    value: float | None
    others: tuple[float, ...]
    sure: bool
    sides: tuple[float, ...] = ()


class _UnitCandidates(NamedTuple):
    usual: Unit | None
    others: tuple[Unit, ...]
    ending: Ending
    sure: bool = True


def measure(value: StatedValue, key_unit: Unit, label_unit: str = "") -> Measure | None:
    """A value in the key's unit, or None if what follows its number is not a unit."""
    units = _choose(value.endings, key_unit.text, key_unit, label_unit)
    if units is None:
        return None
    number, unit = value.number, units.usual
    given = unit or key_unit
    others = [convert(number.value, other, key_unit) for other in units.others]
    if units.ending.unit in _ONLY_A_PREFIX and given.dimension != key_unit.dimension:
        others.append(number.value * _ONLY_A_PREFIX[units.ending.unit])
    sure = number.sure and units.sure
    if given.dimension != key_unit.dimension:
        return Measure(number.value, unit, None, tuple(others), sure)
    numbers = list(number.others)
    if units.ending.has_remark:
        numbers.append(-number.value)  # "42 W lost" may put the sign into words.
    if units.ending.unit in ("C", "c", "F") and number.value % 10 == 0:
        numbers.append(number.value / 10)  # Pasting turns the superscript of 100⁰C into a digit.
    if unit is None and key_unit.pretty == "%":
        numbers += [100 * each for each in (number.value, *numbers)]
    if unit is None and not key_unit.pretty and abs(number.value) <= _MAX_PERCENTAGE:
        numbers.append(number.value / 100)
    others += [convert(each, given, key_unit) for each in numbers]
    sides = number.sides and tuple(convert(each, given, key_unit) for each in number.sides)
    usual = convert(number.value, given, key_unit)
    return Measure(number.value, unit, usual, tuple(others), sure, sides)


def with_shared_unit(measures: list[Measure], key_unit: Unit) -> list[Measure]:
    """Give each bare number the unit that makes it agree best with a value stated beside it.

    The first number is in kW in `1.523 = 1.5 kW`, and a plain fraction in `0.68 = 68%`.
    """
    stated = next((each for each in reversed(measures) if each.unit), None)
    if stated is None or stated.unit is None or stated.value is None:
        return measures
    target, units = stated.value, [key_unit, stated.unit]
    if key_unit.pretty == "%":
        units.append(parse_unit(""))

    def nearest(bare: Measure) -> Measure:
        unit = min(units, key=lambda unit: abs(convert(bare.number, unit, key_unit) - target))
        return bare._replace(unit=unit, value=convert(bare.number, unit, key_unit))

    return [each if each.unit else nearest(each) for each in measures]


@lru_cache(maxsize=4096)
def _choose(
    endings: tuple[Ending, ...], _spelling: str, key_unit: Unit, label_unit: str
) -> _UnitCandidates | None:
    """The first ending with a unit that suits the key; failing that, the first with any unit.

    `_spelling` is only part of the cache key, because Hz and 1/s compare equal as units.
    """
    unsuited: list[_UnitCandidates] = []
    for ending in endings:
        if not ending.unit:
            labelled = _from_label(label_unit, key_unit)
            return _UnitCandidates(labelled, (key_unit,) if labelled else (), ending)
        found = [reading for reading in _readings(ending.unit, key_unit) if reading.unit.factors]
        suited = [reading for reading in found if reading.unit.dimension == key_unit.dimension]
        usual = next((reading for reading in suited if not reading.unusual), None)
        if usual:
            # If the unit suits the key as typed, readings in another letter case are ignored.
            others = [each.unit for each in suited if usual.recased or not each.recased]
            return _UnitCandidates(usual.unit, tuple(u for u in others if u != usual.unit), ending)
        if found:
            first = min(found, key=lambda reading: (reading.unusual, _is_doubtful(reading)))
            others = [reading.unit for reading in suited]
            # "10 m of water" may well be a pressure.
            sure = not (_is_doubtful(first) or ending.has_remark)
            unsuited.append(_UnitCandidates(first.unit, tuple(others), ending, sure))
    return next((units for units in unsuited if units.sure), unsuited[0] if unsuited else None)


def _is_doubtful(reading: UnitReading) -> bool:
    return reading.guessed or is_absurd(reading.unit)


def _readings(text: str, key_unit: Unit) -> tuple[UnitReading, ...]:
    extra = tuple(symbol for symbol, _ in key_unit.factors if symbol.printed not in SYMBOLS)
    found = readings(text, extra)
    if key_unit.dimension == TEMPERATURE and text.lower() in _ONLY_DEGREES:
        return (UnitReading(key_unit, unusual=not key_unit.pretty.startswith("°")), *found)
    return found


def _from_label(text: str, key_unit: Unit) -> Unit | None:
    for reading in _readings(text, key_unit) if text not in _ARGUMENTS else ():
        is_plain = reading.unit.factors and not (reading.recased or reading.unusual)
        if is_plain and reading.unit.dimension == key_unit.dimension:
            return reading.unit
    return None
