"""Physical dimensions, and how a textbook writes each of them in SI units."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

Exponent = int | Fraction

_BASE_SYMBOLS = ("kg", "mol", "m", "s", "K", "A", "cd")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def simplest(exponent: Exponent) -> Exponent:
    """The same exponent, as an int if it is whole."""
    return exponent.numerator if exponent.denominator == 1 else exponent


def magnitude(exponent: Exponent) -> Exponent:
    """An exponent without its sign."""
    return -exponent if exponent < 0 else exponent


@dataclass(frozen=True, slots=True)
class Dimension:
    """The powers of kg, mol, m, s, K, A and cd. Angles have no dimension."""

    exponents: tuple[Exponent, ...] = (0, 0, 0, 0, 0, 0, 0)

    def __mul__(self, other: "Dimension") -> "Dimension":
        pairs = zip(self.exponents, other.exponents, strict=True)
        return Dimension(tuple([simplest(a + b) if a and b else a or b for a, b in pairs]))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: Exponent) -> "Dimension":
        if power == 1:
            return self
        return Dimension(tuple([own and simplest(own * power) for own in self.exponents]))

    def __str__(self) -> str:
        return pretty_product(si_factors(self)) or "1"


DIMENSIONLESS = Dimension()
MASS, AMOUNT, LENGTH, TIME, TEMPERATURE, CURRENT, LUMINOSITY = (
    Dimension(tuple(int(other == symbol) for other in _BASE_SYMBOLS)) for symbol in _BASE_SYMBOLS
)
FORCE = MASS * LENGTH / TIME**2
PRESSURE = FORCE / LENGTH**2
ENERGY = FORCE * LENGTH
POWER = ENERGY / TIME
CHARGE = CURRENT * TIME
VOLTAGE = POWER / CURRENT

DERIVED = {
    "N": FORCE,
    "Pa": PRESSURE,
    "J": ENERGY,
    "W": POWER,
    "C": CHARGE,
    "V": VOLTAGE,
    "Ω": VOLTAGE / CURRENT,
    "S": CURRENT / VOLTAGE,
    "F": CHARGE / VOLTAGE,
    "H": VOLTAGE * TIME / CURRENT,
    "T": VOLTAGE * TIME / LENGTH**2,
    "Wb": VOLTAGE * TIME,
}
_ELECTRICAL = tuple(symbol for symbol, of in DERIVED.items() if of.exponents[5])


def si_factors(dimension: Dimension) -> list[tuple[str, Exponent]]:
    """The coherent SI unit of a dimension, as symbols and their powers."""
    lead = _leading_unit(dimension)
    if lead is None:
        return _base_factors(dimension)
    symbol, power = lead
    return [lead, *_base_factors(dimension / DERIVED[symbol] ** power)]


def _base_factors(dimension: Dimension) -> list[tuple[str, Exponent]]:
    return [pair for pair in zip(_BASE_SYMBOLS, dimension.exponents, strict=True) if pair[1]]


def _leading_unit(dimension: Dimension) -> tuple[str, int] | None:
    """The derived unit around which a textbook builds this dimension's unit, if any."""
    mass, amount, length, time, temperature, current, _ = dimension.exponents
    if current:
        symbol = min(_ELECTRICAL, key=lambda symbol: _size(dimension / DERIVED[symbol]))
        return (symbol, 1) if _size(dimension / DERIVED[symbol]) + 1 < _size(dimension) else None
    if mass == 0:
        specific = {(2, -2): "J", (2, -3): "W"}.get((length, time))  # type: ignore[arg-type]
        return (specific, 1) if specific else None
    if abs(mass) != 1:
        return None
    sign = int(mass)
    length, time = length * sign, time * sign
    if time == -3:
        return "W", sign
    if time == -2:
        if temperature or amount or length >= 2:
            return "J", sign
        return ("N" if length >= 0 else "Pa"), sign
    if (length, time, temperature, amount) == (-1, -1, 0, 0):
        return "Pa", sign
    return None


def _size(dimension: Dimension) -> Exponent:
    return sum(map(magnitude, dimension.exponents))


def exponent_text(exponent: Exponent) -> str:
    """An exponent as a short decimal if it has one, or else as a ratio."""
    if 1000 % exponent.denominator == 0:
        return f"{float(exponent):g}"
    return f"{exponent.numerator}/{exponent.denominator}"


def quotient(factors: Iterable[tuple[str, bool]], times: str) -> str:
    """Join written factors, each marked true if it is in the numerator, around one slash."""
    listed = list(factors)
    above = times.join(text for text, is_above in listed if is_above)
    below = times.join(text for text, is_above in listed if not is_above)
    return f"{above or 1}/{below}" if below else above


def pretty_product(factors: Iterable[tuple[str, Exponent]]) -> str:
    """Symbols and their powers as printed, such as W/m²·K."""
    return quotient(((s + _superscript(magnitude(power)), power > 0) for s, power in factors), "·")


def _superscript(exponent: Exponent) -> str:
    if exponent.denominator == 1:
        return "" if exponent == 1 else str(exponent).translate(_SUPERSCRIPTS)
    text = exponent_text(exponent)
    return f"^({text})" if "/" in text else f"^{text}"
