"""What else a wrong number may stand for, if the slip is in its unit."""

import math
import re

from graders.numeric.answer import read_answer
from graders.numeric.cleaning import clean
from graders.numeric.conversion import measure
from graders.numeric.grader import MAX_LENGTH
from graders.units import DIMENSIONLESS, TEMPERATURE, Unit

ICE_POINT = 273.15

_PLAIN = re.compile(r"(-?[0-9]{1,30}(?:\.[0-9]{1,30})?)(?: (.+))?")
_PLAUSIBLE = math.log(10)
"""A unit that the student did not write is assumed only if it brings a number this near the key."""


def as_typed(text: str, unit: Unit) -> tuple[float, Unit | None] | None:
    """The number and the unit of an answer to a part in ``unit``, if it ends in one value."""
    if (plain := _PLAIN.fullmatch(text)) and plain[2] in (None, unit.pretty):  # The fast path.
        return float(plain[1]), unit if plain[2] else None
    answer = read_answer(clean(text.strip())) if len(text) <= MAX_LENGTH else None
    if answer is None or (len(answer.values) > 1 and answer.link != "="):
        return None
    found = measure(answer.values[-1], unit, answer.label_unit)
    return (found.number, found.unit) if found and math.isfinite(found.number) else None


def other_readings(
    number: float, typed: Unit | None, value: float | None, unit: Unit, key: float
) -> list[float]:
    """The values besides ``value`` that a student may have gone on with.

    ``number`` and ``typed`` are what they wrote. All other values are in ``unit``.
    """
    readings = [] if number == value else [number]
    if unit.dimension == TEMPERATURE and not unit.is_difference:
        guesses = [] if typed else [unit.from_si(number), unit.from_si(number + ICE_POINT)]
    elif number == value and abs(key) / 3 < abs(number) < abs(key) * 3:
        return []  # No other unit would bring it nearer.
    else:
        guesses = [unit.from_si(number), number * 1000, number / 1000]
        guesses += [number / 100] if unit.dimension == DIMENSIONLESS else []
    if typed and value is None:  # Its prefix may be right, as in kW/m for kW/m².
        guesses.append(unit.from_si(typed.to_si(number)))

    def distance(reading: float) -> float:
        sizes = abs(unit.to_si(reading)), abs(unit.to_si(key))
        return abs(math.log(sizes[0]) - math.log(sizes[1])) if all(sizes) else math.inf

    # The nearest only, so that forgetting to convert a plausible answer stays an error.
    known = readings if value is None else [value, *readings]
    nearest = min([*known, *guesses], key=distance)
    return (
        [*readings, nearest]
        if nearest not in known and distance(nearest) < _PLAUSIBLE
        else readings
    )
