"""How far an answer may lie from its key."""

import math
import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, overload

from graders.units import Unit, UnitError, convert, parse_quantity
from graders.units.unit import Magnitude

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


# Bounds are widened by this fraction: more than floating-point error, less than any typed digit.
_SLACK = 1e-12
_MAX_FIGURES = 12

_FIGURES = re.compile(
    r"(\d{1,3})\s*(?:s\.?\s*f\.?|sig(?:nificant|\.)?[\s_-]*(?:fig(?:ure)?s?\.?|digits?))",
    re.IGNORECASE,
)
_RANGE_SEPARATOR = re.compile(
    r"\s+to\s+|\s*(?:\.\.+|–|—)\s*|\s+-\s+|(?<=\d)-(?=[\d.])", re.IGNORECASE
)
_PLUS_MINUS = re.compile(r"^(?:±|\+/?-)\s*")
_FORMS = 'write "2%", a quantity such as "0.5 K", a range such as "15.2 to 15.9", or "3 sf"'


@dataclass(frozen=True, slots=True)
class Tolerance:
    """A band around a key, in the key's own unit. Its bounds are inclusive.

    Attributes:
        kind: What `amount` is: a fraction of the key, a distance from it, the low end of a
            fixed range, or a number of significant figures.
        amount: The size of the band.
        upper: The high end of a range.
        unit: The key's unit, as printed.
    """

    kind: Literal["relative", "absolute", "range", "figures"]
    amount: float
    upper: float = 0.0
    unit: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        if not (math.isfinite(self.amount) and math.isfinite(self.upper)):
            raise ValueError("a tolerance must be a finite number")
        if self.kind == "range":
            if self.amount > self.upper:
                raise ValueError(f'the range "{self}" runs backwards; put the lower value first')
        elif self.kind == "figures":
            if self.amount not in range(1, _MAX_FIGURES + 1):
                raise ValueError(f"significant figures must be from 1 to {_MAX_FIGURES}")
        elif self.amount < 0:
            raise ValueError("a tolerance cannot be negative; leave out the minus sign")

    @classmethod
    def parse(cls, text: str, unit: Unit) -> "Tolerance":
        """Read `2%`, `0.5 K`, `15.2 to 15.9` or `3 sf`, for a key in the given unit.

        Raises:
            ValueError: If the text is none of these, or does not suit the unit.
        """
        plain = _PLUS_MINUS.sub("", text.strip())
        if figures := _FIGURES.fullmatch(plain):
            return cls("figures", int(figures[1]))
        try:
            quantities = [parse_quantity(end) for end in _RANGE_SEPARATOR.split(plain, maxsplit=1)]
        except UnitError as error:
            raise ValueError(f'the tolerance "{text}" cannot be read; {_FORMS}') from error
        amount, given = quantities[-1]
        is_relative = given.text == "%" or given.pretty == "%" != unit.pretty
        if len(quantities) == 1 and is_relative:
            return cls("relative", amount / 100)
        given = given if given.text else unit
        quantities = [(value, own if own.text else given) for value, own in quantities]
        for _, own in quantities:
            if own.dimension != unit.dimension:
                key = f"is in {unit.pretty}" if unit.pretty else "has no unit"
                raise ValueError(
                    f'the tolerance "{text}" is in {own.pretty}, but the key {key}; '
                    "give it in the key's unit or as a percentage"
                )
        if len(quantities) == 1:
            return cls("absolute", amount * (given.scale / unit.scale), unit=unit.pretty)
        low, high = (convert(value, own, unit) for value, own in quantities)
        return cls("range", low, high, unit.pretty)

    def bounds(self, key: Magnitude) -> tuple[Magnitude, Magnitude]:
        """The lowest and the highest value that are accepted for a key."""
        if self.kind == "relative":
            margin = abs(key) * self.amount
            return key - margin, key + margin
        if self.kind == "absolute":
            return key - self.amount, key + self.amount
        if self.kind == "range":
            return key * 0.0 + self.amount, key * 0.0 + self.upper
        if isinstance(key, float | int):
            return _figure_bounds(key, int(self.amount))
        import numpy as np

        low, high = np.vectorize(_figure_bounds, otypes=[float, float])(key, int(self.amount))
        return low, high

    def limits(self, key: Magnitude) -> tuple[Magnitude, Magnitude]:
        """The bounds, widened so that floating-point error cannot reject a value on the edge."""
        low, high = self.bounds(key)
        slack = (abs(low) + abs(high)) * _SLACK
        return low - slack, high + slack

    @overload
    def contains(self, key: float, value: float) -> bool: ...
    @overload
    def contains(
        self, key: "NDArray[Any]", value: "float | NDArray[Any]"
    ) -> "NDArray[np.bool]": ...
    @overload
    def contains(self, key: float, value: "NDArray[Any]") -> "NDArray[np.bool]": ...
    def contains(self, key: Any, value: Any) -> Any:
        """Whether a value is accepted for a key, both in the key's unit."""
        low, high = self.limits(key)
        return (low <= value) & (value <= high)

    def __str__(self) -> str:
        if self.kind == "relative":
            return f"{self.amount * 100:.10g}%"
        if self.kind == "figures":
            return f"{self.amount:g} significant figure{'s' * (self.amount != 1)}"
        if self.kind == "range":
            return f"{self.amount:.10g} to {self.upper:.10g} {self.unit}".rstrip()
        unit = "percent" if self.unit == "%" else self.unit  # "1 %" would be read as relative.
        return f"{self.amount:.10g} {unit}".rstrip()


USUAL_TOLERANCE = Tolerance("relative", 0.02)
"""What students are promised, unless their paper says otherwise."""


def _figure_bounds(key: float, figures: int) -> tuple[float, float]:
    """The range that rounds to the same figures as the key. A key on a tie rounds either way."""
    if key == 0 or not math.isfinite(key):
        return key, key
    size = abs(key)
    step = float(f"1e{int(f'{size:.12e}'.partition('e')[2]) - figures + 1}") or size
    below, above = (math.floor(size / step * (1 + slack) + 0.5) for slack in (-1e-14, 1e-14))
    # Across a power of ten, the place value of the last figure changes.
    low = (below - (0.05 if below == 10 ** (figures - 1) else 0.5)) * step
    high = (above + (5 if above == 10**figures else 0.5)) * step
    return (low, high) if key > 0 else (-high, -low)
