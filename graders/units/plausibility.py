"""Telling a unit that a student may have meant from letters that only happen to parse as one."""

from graders.units.dimension import (
    CHARGE,
    DERIVED,
    DIMENSIONLESS,
    ENERGY,
    FORCE,
    LENGTH,
    MASS,
    POWER,
    PRESSURE,
    TEMPERATURE,
    TIME,
)
from graders.units.unit import Unit

# Nobody multiplies or divides by these in a course's answers, but any stray letter is one of them.
_STRAY_LETTERS = frozenset({"t", "day", "T", "P", "H", "S", "St", "ha", "cd", "lm", "mi"})
# What the symbols above the line may multiply up to, if there are several.
_PRODUCTS = frozenset(
    {
        *(ENERGY, POWER, CHARGE, FORCE * TIME, PRESSURE * TIME, ENERGY * TIME, FORCE * LENGTH**2),
        *(POWER * LENGTH, DERIVED["Ω"] * LENGTH, MASS * LENGTH, MASS * LENGTH**2),
        *(LENGTH**2, LENGTH**3, LENGTH * TEMPERATURE, LENGTH**2 * TEMPERATURE),
        *(LENGTH**power * TEMPERATURE * TIME for power in (0, 1, 2)),
    }
)


def is_absurd(unit: Unit) -> bool:
    """Whether no textbook would print this: `Wd` is not a watt-day, but a slip of the pen."""
    if len(unit.factors) < 2:
        return False
    if any(symbol.printed in _STRAY_LETTERS for symbol, _ in unit.factors):
        return True
    above = [symbol.dimension**power for symbol, power in unit.factors if power > 0]
    product = DIMENSIONLESS
    for dimension in above:
        product *= dimension
    return len(above) > 1 and product not in _PRODUCTS
