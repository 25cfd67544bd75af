"""Units that are not in the table, looked up in pint. Used only for an author's units."""

from fractions import Fraction
from functools import cache
from typing import Any

from graders.units.dimension import Dimension, simplest
from graders.units.unit import UnitSymbol

_BASES = ("mass", "substance", "length", "time", "temperature", "current", "luminosity")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def pint_symbol(word: str) -> UnitSymbol | None:
    """The unit that pint knows by this word, if it is a plain multiple of an SI unit."""
    registry = _registry()
    if not registry.parse_unit_name(word):
        return None
    try:
        zero, one = (registry.Quantity(x, word).to_base_units() for x in (0.0, 1.0))
    except (TypeError, ValueError, AttributeError):  # The bases of pint's own errors.
        return None
    powers = {name.strip("[]"): power for name, power in one.dimensionality.items()}
    if zero.magnitude != 0 or one.magnitude <= 0 or not powers.keys() <= set(_BASES):
        return None
    exponents = (Fraction(powers.get(base, 0)).limit_denominator(100) for base in _BASES)
    return UnitSymbol(word, float(one.magnitude), Dimension(tuple(map(simplest, exponents))))
