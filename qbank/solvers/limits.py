"""Range checks that involve several arguments of a solver."""

import numpy as np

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


def remaining_share(T: Values, T_i: Values, T_end: Values, end_name: str) -> Values:
    """(T - T_end) / (T_i - T_end), refused unless a body going from T_i to T_end passes T."""
    share = (T - T_end) / (T_i - T_end)
    reached = (share > 0) & (share <= 1 + ROUNDING)
    require(reached, "T", T, f"between T_i and {end_name}")
    return np.where(reached, np.minimum(share, 1), np.nan)


def density_gap(rho_l: Values, rho_v: Values) -> Values:
    """rho_l - rho_v, refused unless the liquid is the denser."""
    require(rho_v < rho_l, "rho_v", rho_v, "below rho_l")
    return rho_l - rho_v


def require_whole(count: Values, name: str) -> None:
    """Refuse a fractional number of tubes, shells or shields."""
    require(np.abs(count - np.rint(count)) < 1e-9, name, count, "a whole number")
