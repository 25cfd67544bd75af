"""Parsing, converting and printing units, in the notation of textbooks.

>>> parse_unit("W/(m^2*K)").pretty
'W/m²·K'
>>> parse_unit("degC").to_si(25.0)
298.15
"""

import math
import re
from functools import lru_cache

from graders.units.dimension import DIMENSIONLESS, TEMPERATURE, Dimension, si_factors
from graders.units.grammar import readings, words_of
from graders.units.pint_lookup import pint_symbol
from graders.units.table import NAMES, SYMBOLS
from graders.units.unit import Unit, UnitError, convert
from graders.units.words import splits

__all__ = [
    "DIMENSIONLESS",
    "TEMPERATURE",
    "Dimension",
    "Unit",
    "UnitError",
    "convert",
    "named_unit",
    "parse_quantity",
    "parse_unit",
    "si_unit",
]

_QUANTITY = re.compile(
    r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:\s*[x×*]\s*10\^([-+]?\d{1,3}))?(.*)",
    re.DOTALL,
)


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """The unit that an author's text stands for. `""` and `"1"` are dimensionless.

    Raises:
        UnitError: If the text is not a unit.
    """
    text = text.strip()
    if text == "dimensionless":
        return Unit.of(text, ())
    unlisted = [word for word in words_of(text) if _needs_lookup(word)]
    extra = tuple(symbol for symbol in map(pint_symbol, unlisted) if symbol)
    found = readings(text, extra)
    if found and not (found[0].guessed and found[0].recased):
        return found[0].unit
    unknown = [word for word in unlisted if word not in {symbol.printed for symbol in extra}]
    cause = f'"{unknown[0]}" is not a known unit' if unknown else f'"{text}" is not a unit'
    raise UnitError(f"{cause}; write units such as mm, degC, kJ/kg or W/(m^2*K)")


def _needs_lookup(word: str) -> bool:
    """Whether a word is not in the table, or can be read only by an unlikely split into symbols."""
    ways = splits(word)
    has_large_prefix = word[0] in "MGTP" and word[1:] in SYMBOLS and word not in SYMBOLS
    if not ways or has_large_prefix:
        return True
    pieces = len(ways[0].symbols)
    return pieces > 2 or (pieces == 2 and len(word) > 3 and word.islower())


def parse_quantity(text: str) -> tuple[float, Unit]:
    """The number and the unit of an author's quantity, such as `15.5 W/m`.

    Raises:
        UnitError: If the text is not a finite number, with or without a unit.
    """
    match = _QUANTITY.fullmatch(text.replace("−", "-"))
    if match is None:
        raise UnitError(f'"{text}" is not a quantity; write a number and its unit, as in 15.5 W/m')
    value = float(match[1]) * float(f"1e{match[2] or 0}")
    if not math.isfinite(value):
        raise UnitError(f'the number in "{text}" is too large')
    return value, parse_unit(match[3])


def named_unit(name: str) -> Unit | None:
    """The unit that is spelt in full as `name`, such as `kelvin`; never a symbol such as `K`."""
    symbol = NAMES.get(name)
    return Unit.of(name, ((symbol, 1),)) if symbol else None


@lru_cache(maxsize=1024)
def si_unit(dimension: Dimension) -> Unit:
    """The coherent SI unit of a dimension, as a textbook writes it."""
    factors = tuple((SYMBOLS[symbol], power) for symbol, power in si_factors(dimension))
    return Unit.of(str(dimension) if factors else "", factors)
