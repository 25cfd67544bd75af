"""Effectiveness and NTU of heat exchangers, both ways. Cr = C_min / C_max, 0 and 1 included."""

from collections.abc import Callable
from typing import Annotated

import numpy as np

from qbank.solvers.declare import Units, Values, require, solver
from qbank.solvers.limits import require_whole
from qbank.solvers.quantities import Count, Fraction, NonNegative
from qbank.solvers.roots import find_root

MOST_CROSS_NTU = 50.0
ONE_SHELL = np.ones(())

Effectiveness = Annotated[Values, Units("", at_least=0, below=1)]
CrossNtu = Annotated[Values, Units("", at_least=0, at_most=MOST_CROSS_NTU)]


@solver(
    equation="(1 - exp(-2 * NTU)) / 2 if Cr == 1 else (1 - exp(-NTU * (1 + Cr))) / (1 + Cr)",
    label="Effectiveness in parallel flow",
)
def effectiveness_parallel(NTU: NonNegative, Cr: Fraction) -> Fraction:
    """(1 - exp(-NTU (1 + Cr))) / (1 + Cr).

    >>> round(effectiveness_parallel(NTU=1, Cr=1), 4)
    0.4323
    """
    return _saturation(NTU, 1 + Cr)


@solver(
    equation="NTU / (1 + NTU) if Cr == 1"
    " else (1 - exp(-NTU * (1 - Cr))) / (1 - Cr * exp(-NTU * (1 - Cr)))",
    label="Effectiveness in counterflow",
)
def effectiveness_counter(NTU: NonNegative, Cr: Fraction) -> Fraction:
    """(1 - E) / (1 - Cr E), with E = exp(-NTU (1 - Cr)); NTU / (1 + NTU) at Cr = 1.

    >>> effectiveness_counter(NTU=3, Cr=1)
    0.75
    """
    rise = _saturation(NTU, 1 - Cr)
    return rise / (1 + Cr * rise)


@solver(equation="1 - exp(-NTU)", label="Effectiveness")
def effectiveness_phase_change(NTU: NonNegative) -> Fraction:
    """A condenser or boiler of any arrangement: 1 - exp(-NTU).

    >>> round(effectiveness_phase_change(NTU=1), 4)
    0.6321
    """
    return -np.expm1(-NTU)


@solver(
    equation="2 / (1 + Cr + sqrt(1 + Cr**2) / tanh(NTU * sqrt(1 + Cr**2) / 2))"
    " if shells == 1 else effectiveness_shell(NTU, Cr, shells)",
    relation=r"\frac{1 - C_r \varepsilon}{1 - \varepsilon}"
    r" = \left(\frac{1 - C_r \varepsilon_1}{1 - \varepsilon_1}\right)^n \text{ for } n"
    r" \text{ shells of effectiveness } \varepsilon_1",
    symbol=r"\varepsilon",
    label="Effectiveness",
)
def effectiveness_shell(NTU: NonNegative, Cr: Fraction, shells: Count = ONE_SHELL) -> Fraction:
    """Even tube passes; one shell gives 2 / (1 + Cr + S coth(NTU S/2)), with S = sqrt(1 + Cr^2).

    Several shells share the NTU equally, and are joined in counterflow.

    >>> round(effectiveness_shell(NTU=1, Cr=0.5), 4)
    0.5399
    """
    require_whole(shells, "shells")
    root = np.sqrt(1 + Cr**2)
    tanh = np.tanh(NTU / shells * root / 2)
    one = 2 * tanh / ((1 + Cr) * tanh + root)
    return np.where(one >= 1, 1.0, _in_series(one, Cr, shells))


@solver(
    equation="1 - exp(-NTU) if Cr == 0 else (1 - exp(-Cr * (1 - exp(-NTU)))) / Cr",
    label="Effectiveness",
)
def effectiveness_cross_cmax_mixed(NTU: NonNegative, Cr: Fraction) -> Fraction:
    """Cross flow with only the C_max stream mixed: (1 - exp(-Cr (1 - exp(-NTU)))) / Cr.

    >>> round(effectiveness_cross_cmax_mixed(NTU=1, Cr=0.5), 3)
    0.542
    """
    return _saturation(-np.expm1(-NTU), Cr)


@solver(
    equation="1 - exp(-NTU) if Cr == 0 else 1 - exp(-(1 - exp(-Cr * NTU)) / Cr)",
    label="Effectiveness",
)
def effectiveness_cross_cmin_mixed(NTU: NonNegative, Cr: Fraction) -> Fraction:
    """Cross flow with only the C_min stream mixed: 1 - exp(-(1 - exp(-Cr NTU)) / Cr).

    >>> round(effectiveness_cross_cmin_mixed(NTU=1, Cr=0.5), 4)
    0.5448
    """
    return -np.expm1(-_saturation(NTU, Cr))


@solver(
    equation="1 - exp(-NTU) if Cr == 0 else 1 - exp(NTU**0.22 * (exp(-Cr * NTU**0.78) - 1) / Cr)",
    label="Effectiveness",
)
def effectiveness_cross_unmixed_approx(NTU: CrossNtu, Cr: Fraction) -> Fraction:
    """Neither stream mixed, by the textbook fit: 1 - exp(NTU^0.22 (exp(-Cr NTU^0.78) - 1) / Cr).

    >>> round(effectiveness_cross_unmixed_approx(NTU=1, Cr=0.5), 4)
    0.5448
    """
    return -np.expm1(-_fit_exponent(NTU, Cr))


@solver(
    relation=r"\varepsilon = \frac{1}{C_r N} \sum_{n \ge 0} P_n(N) P_n(C_r N),\ P_n(y) = 1"
    r" - e^{-y} \sum_{j \le n} \frac{y^j}{j!},\ N = \mathrm{NTU}",
    symbol=r"\varepsilon",
    label="Effectiveness",
)
def effectiveness_cross_unmixed_exact(NTU: CrossNtu, Cr: Fraction) -> Fraction:
    """Neither stream mixed, by the exact series from which the charts are drawn.

    >>> round(effectiveness_cross_unmixed_exact(NTU=1, Cr=1), 3)
    0.476
    """
    return _cross_series(NTU, Cr)


@solver(equation="-ln(1 - effectiveness * (1 + Cr)) / (1 + Cr)", label="Number of transfer units")
def ntu_parallel(effectiveness: Effectiveness, Cr: Fraction) -> NonNegative:
    """-ln(1 - effectiveness (1 + Cr)) / (1 + Cr), for effectiveness < 1 / (1 + Cr).

    >>> round(ntu_parallel(effectiveness=0.25, Cr=1), 4)
    0.3466
    """
    _require_reachable(effectiveness, 1 / (1 + Cr))
    return _inverse_saturation(effectiveness, 1 + Cr)


@solver(
    equation="effectiveness / (1 - effectiveness) if Cr == 1"
    " else 1 / (1 - Cr) * ln((1 - Cr * effectiveness) / (1 - effectiveness))",
    label="Number of transfer units",
)
def ntu_counter(effectiveness: Effectiveness, Cr: Fraction) -> NonNegative:
    """ln((1 - Cr e) / (1 - e)) / (1 - Cr) for effectiveness e; e / (1 - e) at Cr = 1.

    >>> ntu_counter(effectiveness=0.75, Cr=1)
    3.0
    """
    return _inverse_saturation(effectiveness / (1 - effectiveness), Cr - 1)


@solver(equation="-ln(1 - effectiveness)", label="Number of transfer units")
def ntu_phase_change(effectiveness: Effectiveness) -> NonNegative:
    """A condenser or boiler of any arrangement: -ln(1 - effectiveness).

    >>> round(ntu_phase_change(effectiveness=0.5), 4)
    0.6931
    """
    return -np.log1p(-effectiveness)


@solver(
    equation="1 / sqrt(1 + Cr**2) * ln((2 - effectiveness * (1 + Cr - sqrt(1 + Cr**2)))"
    " / (2 - effectiveness * (1 + Cr + sqrt(1 + Cr**2)))) if shells == 1"
    " else ntu_shell(effectiveness, Cr, shells)",
    relation=r"\frac{1 - C_r \varepsilon}{1 - \varepsilon}"
    r" = \left(\frac{1 - C_r \varepsilon_1}{1 - \varepsilon_1}\right)^n \text{ for } n"
    r" \text{ shells of effectiveness } \varepsilon_1",
    symbol=r"\mathrm{NTU}",
    label="Number of transfer units",
)
def ntu_shell(effectiveness: Effectiveness, Cr: Fraction, shells: Count = ONE_SHELL) -> NonNegative:
    """Inverse of `effectiveness_shell`; one shell stays below 2 / (1 + Cr + sqrt(1 + Cr^2)).

    >>> round(ntu_shell(effectiveness=0.5399, Cr=0.5), 3)
    1.0
    """
    require_whole(shells, "shells")
    root = np.sqrt(1 + Cr**2)
    one = _in_series(effectiveness, Cr, 1 / shells)
    _require_reachable(effectiveness, np.where(one * (1 + Cr + root) < 2, 1.0, 0.0))
    return shells * 2 / root * np.arctanh(root * one / (2 - (1 + Cr) * one))


@solver(
    equation="-ln(1 - effectiveness) if Cr == 0 else -ln(1 + ln(1 - Cr * effectiveness) / Cr)",
    label="Number of transfer units",
)
def ntu_cross_cmax_mixed(effectiveness: Effectiveness, Cr: Fraction) -> NonNegative:
    """-ln(1 + ln(1 - Cr effectiveness) / Cr), for effectiveness < (1 - exp(-Cr)) / Cr.

    >>> round(ntu_cross_cmax_mixed(effectiveness=0.542, Cr=0.5), 2)
    1.0
    """
    _require_reachable(effectiveness, _saturation(np.ones_like(Cr), Cr))
    return -np.log1p(-_inverse_saturation(effectiveness, Cr))


@solver(
    equation="-ln(1 - effectiveness) if Cr == 0 else -ln(1 + Cr * ln(1 - effectiveness)) / Cr",
    label="Number of transfer units",
)
def ntu_cross_cmin_mixed(effectiveness: Effectiveness, Cr: Fraction) -> NonNegative:
    """-ln(1 + Cr ln(1 - effectiveness)) / Cr, for effectiveness < 1 - exp(-1/Cr).

    >>> round(ntu_cross_cmin_mixed(effectiveness=0.5448, Cr=0.5), 2)
    1.0
    """
    _require_reachable(effectiveness, -np.expm1(-1 / np.abs(Cr)))
    return _inverse_saturation(-np.log1p(-effectiveness), Cr)


@solver(
    relation=r"\varepsilon = 1 - \exp\left(\frac{\mathrm{NTU}^{0.22} (e^{-C_r"
    r" \mathrm{NTU}^{0.78}} - 1)}{C_r}\right)",
    symbol=r"\mathrm{NTU}",
    label="Number of transfer units",
)
def ntu_cross_unmixed_approx(effectiveness: Effectiveness, Cr: Fraction) -> NonNegative:
    """Inverse of `effectiveness_cross_unmixed_approx`, for NTU up to 50.

    >>> round(ntu_cross_unmixed_approx(effectiveness=0.5448, Cr=0.5), 2)
    1.0
    """
    return _invert_cross(_fit_exponent, effectiveness, Cr)


@solver(
    relation=r"\varepsilon = \frac{1}{C_r N} \sum_{n \ge 0} P_n(N) P_n(C_r N),\ P_n(y) = 1"
    r" - e^{-y} \sum_{j \le n} \frac{y^j}{j!},\ N = \mathrm{NTU}",
    symbol=r"\mathrm{NTU}",
    label="Number of transfer units",
)
def ntu_cross_unmixed_exact(effectiveness: Effectiveness, Cr: Fraction) -> NonNegative:
    """Inverse of `effectiveness_cross_unmixed_exact`, for NTU up to 50.

    >>> round(ntu_cross_unmixed_exact(effectiveness=0.476, Cr=1), 2)
    1.0
    """
    return _invert_cross(_series_exponent, effectiveness, Cr)


def _saturation(x: Values, rate: Values) -> Values:
    """(1 - exp(-rate x)) / rate, which tends to x as the rate tends to 0."""
    return np.where(np.abs(rate * x) < 1e-16, x, -np.expm1(-rate * x) / rate)


def _inverse_saturation(rise: Values, rate: Values) -> Values:
    """The inverse of `_saturation`."""
    return np.where(np.abs(rate * rise) < 1e-16, rise, -np.log1p(-rate * rise) / rate)


def _in_series(one: Values, Cr: Values, count: Values) -> Values:
    """Units joined in counterflow add up the NTU that each would have as a counterflow unit."""
    rise = _saturation(count * _inverse_saturation(one / (1 - one), Cr - 1), 1 - Cr)
    return rise / (1 + Cr * rise)


def _require_reachable(effectiveness: Values, limit: Values) -> None:
    require(effectiveness < limit, "effectiveness", effectiveness, "within this exchanger's reach")


def _fit_exponent(NTU: Values, Cr: Values) -> Values:
    return NTU**0.22 * _saturation(NTU**0.78, Cr)


def _series_exponent(NTU: Values, Cr: Values) -> Values:
    return -np.log1p(-np.minimum(_cross_series(NTU, Cr), 1 - 1e-16))


def _cross_series(NTU: Values, Cr: Values) -> Values:
    """The sum over n of P(X > n) P(Y > n) / (Cr NTU), for Poisson X and Y of means NTU, Cr NTU."""
    mean_y = Cr * NTU
    largest = float(np.max(mean_y, initial=0, where=np.isfinite(mean_y)))
    x_term, x_tail = NTU * np.exp(-NTU), -np.expm1(-NTU)
    y_term, y_tail = np.exp(-mean_y), _saturation(np.ones_like(mean_y), mean_y)
    total = x_tail * y_tail
    for n in range(2, int(largest + 7 * largest**0.5) + 10):
        x_tail, y_tail = x_tail - x_term, y_tail - y_term
        total = total + x_tail * y_tail
        x_term, y_term = x_term * (NTU / n), y_term * (mean_y / n)
    return np.minimum(total, 1)


def _invert_cross(
    exponent: Callable[[Values, Values], Values], effectiveness: Values, Cr: Values
) -> Values:
    """Solve exponent(NTU, Cr) = -ln(1 - effectiveness), which is nearly straight on log axes."""
    target = -np.log1p(-effectiveness)
    # Either form exceeds 0.9 at the largest NTU, so only the elements above that need the trial.
    doubtful = effectiveness > 0.9
    limit = np.ones_like(target)
    limit[doubtful] = -np.expm1(-exponent(np.full(doubtful.sum(), MOST_CROSS_NTU), Cr[doubtful]))
    require(effectiveness <= limit, "effectiveness", effectiveness, "within reach of NTU = 50")
    start = np.where(effectiveness <= limit, ntu_counter(effectiveness, Cr), np.nan)
    NTU = find_root(
        lambda n, c, t: np.log(exponent(n, c) / t), target, start, MOST_CROSS_NTU, Cr, target
    )
    return np.where(effectiveness == 0, 0.0, NTU)
