"""Limits that tie several arguments of a solver together."""

from qbank.solvers.declare import ROUNDING, Units, Values, require


def require_within(part: Values, part_name: str, whole: Values, whole_name: str) -> None:
    """Refuse a position beyond its body, or an inner size beyond the outer."""
    require(part <= whole * (1 + ROUNDING), part_name, part, f"at most {whole_name}")


def require_range(
    values: Values, quantity: str, at_least: float | None = None, at_most: float | None = None
) -> None:
    """Refuse a derived dimensionless quantity, such as Re Pr, outside a closed range."""
    limits = Units("", at_least=at_least, at_most=at_most)
    require(limits.admits(values), quantity, values, limits.limits)
