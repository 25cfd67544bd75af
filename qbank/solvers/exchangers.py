"""Heat exchangers by mean temperature difference: LMTD, its correction, U and fouling."""

from collections.abc import Callable
from typing import Annotated

import numpy as np

from qbank.solvers import effectiveness
from qbank.solvers.declare import ROUNDING, Mask, Units, Values, require, solver
from qbank.solvers.effectiveness import ONE_SHELL
from qbank.solvers.limits import require_within
from qbank.solvers.quantities import (
    Area,
    AreaResistance,
    Conductivity,
    Count,
    FilmCoefficient,
    Fraction,
    Length,
    Positive,
    PositiveDifference,
    Temperature,
)

CapacityRate = Annotated[Values, Units("W/K", above=0)]

CLEAN = np.zeros(())


@solver(
    equation="dT1 if dT1 == dT2 else (dT1 - dT2) / ln(dT1 / dT2)",
    label="Log mean temperature difference",
)
def lmtd(dT1: PositiveDifference, dT2: PositiveDifference) -> PositiveDifference:
    """From the two end differences: (dT1 - dT2) / ln(dT1/dT2), or dT1 if they are equal.

    >>> round(lmtd(80, 40), 2), lmtd(30, 30)
    (57.71, 30.0)
    """
    small, large = np.minimum(dT1, dT2), np.maximum(dT1, dT2)
    return np.where(small == large, small, (large - small) / np.log1p((large - small) / small))


@solver(
    equation="lmtd(T_hot_in - T_cold_out, T_hot_out - T_cold_in)",
    label="Log mean temperature difference in counterflow",
)
def lmtd_counter(
    T_hot_in: Temperature, T_hot_out: Temperature, T_cold_in: Temperature, T_cold_out: Temperature
) -> PositiveDifference:
    """Counterflow, with ends T_hot_in - T_cold_out and T_hot_out - T_cold_in, both above 0.

    >>> round(lmtd_counter(400, 340, 300, 320), 2)
    57.71
    """
    _require_streams(T_hot_in, T_hot_out, T_cold_in, T_cold_out)
    require(T_cold_out < T_hot_in, "T_cold_out", T_cold_out, "below T_hot_in")
    require(T_hot_out > T_cold_in, "T_hot_out", T_hot_out, "above T_cold_in")
    return lmtd(T_hot_in - T_cold_out, T_hot_out - T_cold_in)


@solver(
    equation="lmtd(T_hot_in - T_cold_in, T_hot_out - T_cold_out)",
    label="Log mean temperature difference in parallel flow",
)
def lmtd_parallel(
    T_hot_in: Temperature, T_hot_out: Temperature, T_cold_in: Temperature, T_cold_out: Temperature
) -> PositiveDifference:
    """Parallel flow, with ends T_hot_in - T_cold_in and T_hot_out - T_cold_out, both above 0.

    >>> round(lmtd_parallel(400, 340, 300, 320), 2)
    49.71
    """
    _require_streams(T_hot_in, T_hot_out, T_cold_in, T_cold_out)
    require(T_cold_out < T_hot_out, "T_cold_out", T_cold_out, "below T_hot_out")
    return lmtd(T_hot_in - T_cold_in, T_hot_out - T_cold_out)


@solver(
    equation="sqrt((T_hot_in - T_hot_out)**2 + (T_cold_out - T_cold_in)**2)"
    " / (lmtd_counter(T_hot_in, T_hot_out, T_cold_in, T_cold_out)"
    " * ln((T_hot_in + T_hot_out - T_cold_in - T_cold_out"
    " + sqrt((T_hot_in - T_hot_out)**2 + (T_cold_out - T_cold_in)**2)) / (T_hot_in"
    " + T_hot_out - T_cold_in - T_cold_out"
    " - sqrt((T_hot_in - T_hot_out)**2 + (T_cold_out - T_cold_in)**2)))) if shells == 1"
    " else correction_factor_shell(T_hot_in, T_hot_out, T_cold_in, T_cold_out, shells)",
    relation=r"F = \mathrm{NTU}_{\text{counterflow}}/\mathrm{NTU}_{\text{shells}}"
    r" \text{ for the same duty}",
    symbol="F",
    label="Correction factor",
)
def correction_factor_shell(
    T_hot_in: Temperature,
    T_hot_out: Temperature,
    T_cold_in: Temperature,
    T_cold_out: Temperature,
    shells: Count = ONE_SHELL,
) -> Fraction:
    """F on the counterflow LMTD, for shells with even tube passes that can reach these outlets.

    >>> round(correction_factor_shell(400, 350, 300, 350), 3)
    0.802
    """
    ends = T_hot_in, T_hot_out, T_cold_in, T_cold_out
    return _correction(lambda e, Cr: effectiveness.ntu_shell(e, Cr, shells), *ends)


@solver(
    relation=r"F = \mathrm{NTU}_{\text{counterflow}}/\mathrm{NTU}_{\text{cross flow}}"
    r" \text{ for the same duty}",
    symbol="F",
    label="Correction factor",
)
def correction_factor_cross_unmixed(
    T_hot_in: Temperature, T_hot_out: Temperature, T_cold_in: Temperature, T_cold_out: Temperature
) -> Fraction:
    """F on the counterflow LMTD, for cross flow with neither stream mixed, by the exact series.

    >>> round(correction_factor_cross_unmixed(400, 350, 300, 350), 2)
    0.89
    """
    ends = T_hot_in, T_hot_out, T_cold_in, T_cold_out
    return _correction(effectiveness.ntu_cross_unmixed_exact, *ends)


@solver(
    equation="-(T_cold_out - T_cold_in) / (lmtd_counter(T_hot_in, T_hot_out, T_cold_in,"
    " T_cold_out) * ln(1 + (T_cold_out - T_cold_in) / (T_hot_in - T_hot_out)"
    " * ln(1 - (T_hot_in - T_hot_out) / (T_hot_in - T_cold_in))))",
    label="Correction factor",
)
def correction_factor_cross_hot_mixed(
    T_hot_in: Temperature, T_hot_out: Temperature, T_cold_in: Temperature, T_cold_out: Temperature
) -> Fraction:
    """F on the counterflow LMTD, for cross flow with only the hot stream mixed.

    >>> round(correction_factor_cross_hot_mixed(400, 350, 300, 350), 3)
    0.846
    """
    ends = T_hot_in, T_hot_out, T_cold_in, T_cold_out
    return _correction(_one_mixed(T_hot_in - T_hot_out >= T_cold_out - T_cold_in), *ends)


@solver(
    equation="-(T_hot_in - T_hot_out) / (lmtd_counter(T_hot_in, T_hot_out, T_cold_in,"
    " T_cold_out) * ln(1 + (T_hot_in - T_hot_out) / (T_cold_out - T_cold_in)"
    " * ln(1 - (T_cold_out - T_cold_in) / (T_hot_in - T_cold_in))))",
    label="Correction factor",
)
def correction_factor_cross_cold_mixed(
    T_hot_in: Temperature, T_hot_out: Temperature, T_cold_in: Temperature, T_cold_out: Temperature
) -> Fraction:
    """F on the counterflow LMTD, for cross flow with only the cold stream mixed.

    >>> round(correction_factor_cross_cold_mixed(400, 350, 300, 350), 3)
    0.846
    """
    ends = T_hot_in, T_hot_out, T_cold_in, T_cold_out
    return _correction(_one_mixed(T_hot_in - T_hot_out < T_cold_out - T_cold_in), *ends)


@solver(equation="C_hot / C_cold if C_hot <= C_cold else C_cold / C_hot", label="Capacity ratio")
def capacity_ratio(C_hot: CapacityRate, C_cold: CapacityRate) -> Fraction:
    """Cr = C_min / C_max, where each C is a stream's m_dot cp.

    >>> capacity_ratio(C_hot=4000, C_cold=1000)
    0.25
    """
    return np.minimum(C_hot, C_cold) / np.maximum(C_hot, C_cold)


@solver(
    equation="U * A / C_hot if C_hot <= C_cold else U * A / C_cold",
    label="Number of transfer units",
)
def transfer_units(
    U: FilmCoefficient, A: Area, C_hot: CapacityRate, C_cold: CapacityRate
) -> Positive:
    """NTU = U A / C_min.

    >>> transfer_units(U=200, A=10, C_hot=4000, C_cold=1000)
    2.0
    """
    return U * A / np.minimum(C_hot, C_cold)


@solver(equation="1 / (1 / h1 + L / k + 1 / h2)", label="Overall heat transfer coefficient")
def overall_coefficient_wall(
    h1: FilmCoefficient, h2: FilmCoefficient, L: Length, k: Conductivity
) -> FilmCoefficient:
    """Plane wall between two fluids: 1/U = 1/h1 + L/k + 1/h2.

    >>> round(overall_coefficient_wall(h1=10, h2=20, L=0.1, k=1), 6)
    4.0
    """
    return 1 / (1 / h1 + L / k + 1 / h2)


@solver(
    equation="1 / (D_o / D_i * (1 / h_i + R_fi) + D_o * ln(D_o / D_i) / (2 * k) + R_fo + 1 / h_o)",
    label="Overall heat transfer coefficient",
)
def overall_coefficient_tube(
    h_i: FilmCoefficient,
    h_o: FilmCoefficient,
    D_i: Length,
    D_o: Length,
    k: Conductivity,
    R_fi: AreaResistance = CLEAN,
    R_fo: AreaResistance = CLEAN,
) -> FilmCoefficient:
    """On the outer area: 1/U = (D_o/D_i) (1/h_i + R_fi) + D_o ln(D_o/D_i) / (2 k) + R_fo + 1/h_o.

    >>> round(overall_coefficient_tube(h_i=2000, h_o=1000, D_i=0.02, D_o=0.025, k=50))
    595
    """
    require_within(D_i, "D_i", D_o, "D_o")
    wall = D_o * np.log(D_o / D_i) / (2 * k)
    return 1 / (D_o / D_i * (1 / h_i + R_fi) + wall + R_fo + 1 / h_o)


@solver(equation="1 / (1 / U_clean + R_f)", label="Coefficient with fouling")
def fouled_coefficient(U_clean: FilmCoefficient, R_f: AreaResistance) -> FilmCoefficient:
    """1/U = 1/U_clean + R_f.

    >>> round(fouled_coefficient(U_clean=1000, R_f=0.00025), 6)
    800.0
    """
    return 1 / (1 / U_clean + R_f)


@solver(equation="1 / U_dirty - 1 / U_clean", label="Fouling resistance")
def fouling_resistance(U_clean: FilmCoefficient, U_dirty: FilmCoefficient) -> AreaResistance:
    """R_f = 1/U_dirty - 1/U_clean, for U_dirty <= U_clean.

    >>> round(fouling_resistance(U_clean=1000, U_dirty=800), 8)
    0.00025
    """
    require_within(U_dirty, "U_dirty", U_clean, "U_clean")
    return 1 / U_dirty - 1 / U_clean


def _require_streams(hot_in: Values, hot_out: Values, cold_in: Values, cold_out: Values) -> None:
    require_within(hot_out, "T_hot_out", hot_in, "T_hot_in")
    require_within(cold_in, "T_cold_in", cold_out, "T_cold_out")
    require(cold_in < hot_in, "T_cold_in", cold_in, "below T_hot_in")


def _correction(
    ntu: Callable[[Values, Values], Values],
    hot_in: Values,
    hot_out: Values,
    cold_in: Values,
    cold_out: Values,
) -> Values:
    """F is the NTU that counterflow needs for a duty, over the NTU that this arrangement needs."""
    _require_streams(hot_in, hot_out, cold_in, cold_out)
    changes = np.abs(hot_in - hot_out), np.abs(cold_out - cold_in)
    most, least = np.maximum(*changes), np.minimum(*changes)
    share, Cr = most / (hot_in - cold_in), np.where(most > 0, least / most, 0.0)
    ratio = effectiveness.ntu_counter(share, Cr) / ntu(share, Cr)
    return np.where(share < ROUNDING, 1.0, ratio)


def _one_mixed(mixed_is_cmin: Mask) -> Callable[[Values, Values], Values]:
    def ntu(share: Values, Cr: Values) -> Values:
        # Each form sees only its own elements (the rest are 0), so it refuses only those.
        as_cmin = effectiveness.ntu_cross_cmin_mixed(np.where(mixed_is_cmin, share, 0), Cr)
        return as_cmin + effectiveness.ntu_cross_cmax_mixed(np.where(mixed_is_cmin, 0, share), Cr)

    return ntu
