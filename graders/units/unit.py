"""A unit of measure: its size, its dimension and how it is printed."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from graders.units.dimension import (
    DIMENSIONLESS,
    Dimension,
    Exponent,
    exponent_text,
    magnitude,
    pretty_product,
    quotient,
    simplest,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

Magnitude = TypeVar("Magnitude", float, "NDArray[Any]")

_LATEX = str.maketrans(
    {"°": r"{}^{\circ}", "µ": r"\mu ", "Ω": r"\Omega ", "%": r"\%", "_": r"\_", "Å": r"\text{Å}"}
)

_CYCLES = frozenset({"Hz", "kHz", "MHz", "GHz", "THz"})
_ANGLES = frozenset({"rad", "mrad", "°", "rev", "rpm", "rps"})


class UnitError(ValueError):
    """A unit or a quantity cannot be read."""


class UnitSymbol(NamedTuple):
    """A unit with a symbol of its own, such as kW."""

    printed: str
    scale: float
    dimension: Dimension
    offset: float = 0.0
    is_difference: bool = False


Factors = tuple[tuple[UnitSymbol, Exponent], ...]


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit, in which x stands for `x * scale + offset` in coherent SI units.

    Two units are equal if they have the same size and dimension, however they are spelt.
    """

    text: str = field(compare=False)
    scale: float
    offset: float
    dimension: Dimension
    is_difference: bool
    pretty: str = field(compare=False)
    factors: Factors = field(compare=False, repr=False)

    @classmethod
    def of(cls, text: str, factors: Factors) -> "Unit":
        """The product of some symbols. A temperature within a product is a difference."""
        powers: dict[UnitSymbol, Exponent] = {}
        for symbol, power in factors:
            powers[symbol] = simplest(powers.get(symbol, 0) + power)
        if all(powers.values()):  # Otherwise keep a ratio such as kg/kg as it was written.
            factors = tuple(powers.items())
        scale, dimension = 1.0, DIMENSIONLESS
        for symbol, power in factors:
            scale *= symbol.scale ** float(power)
            dimension *= symbol.dimension**power
        alone = factors[0][0] if len(factors) == 1 and factors[0][1] == 1 else None
        return cls(
            text=text,
            scale=float(f"{scale:.15g}"),
            offset=alone.offset if alone else 0.0,
            dimension=dimension,
            is_difference=alone.is_difference if alone else False,
            pretty=pretty_product((symbol.printed, power) for symbol, power in factors),
            factors=factors,
        )

    @property
    def latex(self) -> str:
        """The unit for use inside LaTeX maths; empty if there is no unit."""
        body = quotient(
            ((_latex_power(symbol, magnitude(power)), power > 0) for symbol, power in self.factors),
            r"{\cdot}",
        )
        return rf"\mathrm{{{body}}}" if body else ""

    def to_si(self, value: Magnitude) -> Magnitude:
        """A value in this unit, expressed in coherent SI units."""
        converted: Magnitude = value * self.scale + self.offset
        return converted

    def from_si(self, value: Magnitude) -> Magnitude:
        """A value in coherent SI units, expressed in this unit."""
        converted: Magnitude = (value - self.offset) / self.scale
        return converted

    def show(self, value: float) -> str:
        """A value in this unit, for people to read."""
        gap = "" if self.pretty in ("", "%", "°") else " "
        return f"{value + 0.0:.10g}{gap}{self.pretty}"

    def __hash__(self) -> int:
        return hash(self.scale)  # Units are cache keys in marking, so this must be fast.

    def __str__(self) -> str:
        return self.pretty


def convert(value: float, given: Unit, wanted: Unit) -> float:
    """A value in another unit of its dimension. If either is a difference, so is the other."""
    scaled = value * (given.scale / wanted.scale)
    if given.pretty in _CYCLES and _measures_angle(wanted):
        return scaled * math.tau
    if wanted.pretty in _CYCLES and _measures_angle(given):
        return scaled / math.tau
    if given.offset == wanted.offset or given.is_difference or wanted.is_difference:
        return scaled
    # Subtracting the offsets leaves a floating-point error, so 32 °F would not be exactly 0 °C.
    return round(scaled + (given.offset - wanted.offset) / wanted.scale, 11)


def _measures_angle(unit: Unit) -> bool:
    return any(symbol.printed in _ANGLES for symbol, _ in unit.factors)


def _latex_power(symbol: UnitSymbol, power: Exponent) -> str:
    name = symbol.printed.translate(_LATEX).rstrip()
    if power == 1:
        return name
    if name.endswith("}"):
        name = f"{{{name}}}"
    return f"{name}^{{{exponent_text(power)}}}"
