"""The units that one run of letters may stand for: `mK` is m·K, or else a millikelvin."""

from functools import cache, lru_cache
from typing import NamedTuple

from graders.units.table import CELSIUS, FAHRENHEIT, NAMES, SYMBOLS
from graders.units.unit import UnitSymbol

_LONGEST_WORD = 24
_MAX_SPLITS = 6
_MAX_PIECES = 5

# The cheapest split of a word is its usual one.
_PIECE, _OTHER_CASE, _OTHER_PREFIX, _UNLIKELY = 10, 3, 2, 15

# Within a compound unit these are nearly always products: kg/ms is a viscosity.
_PRODUCTS = frozenset({"mK", "ms", "kgs", "kms", "cms", "gms", "lm"})
# These are meant only when typed in exactly this case: mpa is a megapascal, and MM a millimetre.
_EXACT_CASE_ONLY = frozenset({"Mm", "Mg", "mPa", "mS", "mH", "S", "H", "T", "P", "t", "d"})
# What a symbol may also mean when the degree sign, or the scale, is left out.
_SHORTHAND = {
    "C": CELSIUS,
    "F": FAHRENHEIT,
    "R": SYMBOLS["°R"],
    "°": CELSIUS,
    "deg": CELSIUS,
    "degree": CELSIUS,
    "degrees": CELSIUS,
    "pc": SYMBOLS["%"],
    "lb": SYMBOLS["lbf"],
    "lbs": SYMBOLS["lbf"],
}


class Split(NamedTuple):
    """One way to read a word as symbols, with a cost that is higher the less likely it is."""

    cost: int
    symbols: tuple[UnitSymbol, ...]
    recased: bool
    unusual: bool = False


@lru_cache(maxsize=4096)
def splits(word: str) -> tuple[Split, ...]:
    """The likeliest ways to read a word as one or more symbols, the usual one first."""
    if len(word) > _LONGEST_WORD:
        return ()
    up_to: list[list[Split]] = [[Split(0, (), False)]]
    for end in range(1, len(word) + 1):
        found = [
            Split(head.cost + last.cost, head.symbols + last.symbols, head.recased or last.recased)
            for start in range(end)
            if up_to[start]
            for last in _pieces(word[start:end])
            for head in up_to[start]
            if len(head.symbols) < _MAX_PIECES and last.symbols[0] not in head.symbols
        ]
        found.sort(key=lambda split: split.cost)
        up_to.append(found[:_MAX_SPLITS])
    return tuple(way._replace(unusual=_is_unusual(way, up_to[-1][0])) for way in up_to[-1])


def _is_unusual(way: Split, best: Split) -> bool:
    """Whether a split is too unlikely to earn marks, as K·g is for kg. `mC` may well be m·°C."""
    return way.cost - best.cost > _PIECE - _OTHER_CASE and not way.symbols[-1].offset


def _pieces(text: str) -> list[Split]:
    """The single symbols that some letters may stand for."""
    found = []
    for spelling, symbol, cost, is_name in _by_lower_case().get(text.lower(), ()):
        recased = spelling != text and not is_name
        if recased:
            swaps_size = len(text) > 1 and {text[0], spelling[0]} == {"m", "M"}
            cost += _OTHER_CASE + _OTHER_PREFIX * swaps_size
            hides_newton = text[0] == "N" and spelling[0] == "n"
            cost += _UNLIKELY * (hides_newton or spelling in _EXACT_CASE_ONLY)
        found.append(Split(cost, (symbol,), recased))
    return found


@cache
def _by_lower_case() -> dict[str, list[tuple[str, UnitSymbol, int, bool]]]:
    index: dict[str, list[tuple[str, UnitSymbol, int, bool]]] = {}
    for spelling, symbol in SYMBOLS.items():
        cost = _PIECE + _UNLIKELY * (spelling in _PRODUCTS)
        index.setdefault(spelling.lower(), []).append((spelling, symbol, cost, False))
    for name, symbol in NAMES.items():
        for spelling in (name, name + "s"):
            index.setdefault(spelling, []).append((spelling, symbol, _PIECE, True))
    for spelling, symbol in _SHORTHAND.items():
        index.setdefault(spelling.lower(), []).append((spelling, symbol, _PIECE + 1, False))
    return index
