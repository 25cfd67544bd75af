"""A deep solid, first at T_i, whose surface is disturbed at t = 0. eta = x / (2 sqrt(alpha t))."""

from typing import Annotated

import numpy as np

from qbank.solvers.declare import Units, Values, require, solver
from qbank.solvers.limits import remaining_share
from qbank.solvers.quantities import (
    Conductivity,
    Density,
    Diffusivity,
    Distance,
    Duration,
    FilmCoefficient,
    HeatFlux,
    Length,
    Number,
    SpecificHeat,
    Temperature,
    Time,
)
from qbank.solvers.roots import find_root

EnergyPerArea = Annotated[Values, Units("J/m^2")]
ErfValue = Annotated[Values, Units("", above=-1, below=1)]


@solver(equation="erfinv(y)", label="Argument of the error function")
def inverse_erf(y: ErfValue) -> Number:
    """The z at which erf z = y.

    >>> round(inverse_erf(0.5), 4)
    0.4769
    """
    from scipy.special import erfinv

    return np.asarray(erfinv(y))


@solver(equation="T_s + (T_i - T_s) * erf(x / (2 * sqrt(alpha * t)))", label="Temperature")
def semi_infinite_temperature(
    x: Distance, t: Duration, alpha: Diffusivity, T_i: Temperature, T_s: Temperature
) -> Temperature:
    """Surface held at T_s: T = T_i + (T_s - T_i) erfc(eta).

    >>> round(semi_infinite_temperature(x=0.01, t=100, alpha=1e-6, T_i=300, T_s=400), 2)
    347.95
    """
    return T_i + (T_s - T_i) * penetration(x, t, alpha)


@solver(equation="k * (T_s - T_i) / sqrt(pi * alpha * t)", label="Surface heat flux")
def semi_infinite_surface_flux(
    t: Duration, alpha: Diffusivity, k: Conductivity, T_i: Temperature, T_s: Temperature
) -> HeatFlux:
    """Into a surface held at T_s: q = k (T_s - T_i) / sqrt(pi alpha t).

    >>> round(semi_infinite_surface_flux(t=100, alpha=1e-6, k=1, T_i=300, T_s=400))
    5642
    """
    return k * (T_s - T_i) / np.sqrt(np.pi * alpha * t)


@solver(
    equation="2 * k * (T_s - T_i) * sqrt(t / (pi * alpha))", label="Heat transferred per unit area"
)
def semi_infinite_heat(
    t: Time, alpha: Diffusivity, k: Conductivity, T_i: Temperature, T_s: Temperature
) -> EnergyPerArea:
    """Taken in by time t through a surface held at T_s: 2 k (T_s - T_i) sqrt(t / (pi alpha)).

    >>> round(semi_infinite_heat(t=100, alpha=1e-6, k=1, T_i=300, T_s=400))
    1128379
    """
    return 2 * k * (T_s - T_i) * np.sqrt(t / (np.pi * alpha))


@solver(equation="2 * sqrt(alpha * t) * erfinv((T - T_s) / (T_i - T_s))", label="Depth")
def semi_infinite_depth(
    T: Temperature, t: Duration, alpha: Diffusivity, T_i: Temperature, T_s: Temperature
) -> Distance:
    """Depth at T, between T_i and T_s: x = 2 sqrt(alpha t) inverse_erf((T - T_s) / (T_i - T_s)).

    >>> round(semi_infinite_depth(T=350, t=100, alpha=1e-6, T_i=300, T_s=400), 6)
    0.009539
    """
    return np.asarray(2 * np.sqrt(alpha * t) * _eta_at(T, T_i, T_s, "T_s"))


@solver(equation="x**2 / (4 * alpha * erfinv((T - T_s) / (T_i - T_s))**2)", label="Time")
def semi_infinite_time(
    T: Temperature, x: Length, alpha: Diffusivity, T_i: Temperature, T_s: Temperature
) -> Time:
    """When depth x reaches T, between T_i and T_s: t = x^2 / (4 alpha eta^2).

    >>> round(semi_infinite_time(T=350, x=0.01, alpha=1e-6, T_i=300, T_s=400), 1)
    109.9
    """
    return (x / _eta_at(T, T_i, T_s, "T_s")) ** 2 / (4 * alpha)


@solver(
    equation="T_i + q / k * (2 * sqrt(alpha * t / pi) * exp(-x**2 / (4 * alpha * t))"
    " - x * erfc(x / (2 * sqrt(alpha * t))))",
    label="Temperature",
)
def semi_infinite_flux_temperature(
    x: Distance, t: Duration, alpha: Diffusivity, k: Conductivity, T_i: Temperature, q: HeatFlux
) -> Temperature:
    """Steady flux q inwards: T = T_i + (q/k) (2 sqrt(alpha t/pi) exp(-eta^2) - x erfc(eta)).

    >>> round(semi_infinite_flux_temperature(x=0, t=100, alpha=1e-6, k=1, T_i=300, q=1000), 2)
    311.28
    """
    spread = 2 * np.sqrt(alpha * t / np.pi) * np.exp(-(x**2) / (4 * alpha * t))
    T = T_i + q / k * (spread - x * penetration(x, t, alpha))
    require(T >= 0, "the temperature", T, "at least 0 K")
    return np.asarray(T)


@solver(
    equation="T_i + (T_inf - T_i) * (erfc(x / (2 * sqrt(alpha * t)))"
    " - exp(h * x / k + h**2 * alpha * t / k**2) * erfc(x / (2 * sqrt(alpha * t))"
    " + h * sqrt(alpha * t) / k))",
    label="Temperature",
)
def semi_infinite_convection_temperature(
    x: Distance,
    t: Duration,
    alpha: Diffusivity,
    k: Conductivity,
    h: FilmCoefficient,
    T_i: Temperature,
    T_inf: Temperature,
) -> Temperature:
    """Under a fluid: (T - T_i)/(T_inf - T_i) = erfc(eta) - exp(h x/k + b^2) erfc(eta + b).

    Here b = h sqrt(alpha t) / k.

    >>> round(semi_infinite_convection_temperature(0, 100, 1e-6, k=1, h=100, T_i=300, T_inf=400), 2)
    357.24
    """
    return T_i + (T_inf - T_i) * _convected(h * np.sqrt(alpha * t) / k, h * x / k)


@solver(
    relation=r"\frac{T - T_i}{T_\infty - T_i} = \operatorname{erfc}(\eta)"
    r" - e^{h x/k + b^2} \operatorname{erfc}(\eta + b),\ \eta"
    r" = \frac{x}{2 \sqrt{\alpha t}},\ b = \frac{h \sqrt{\alpha t}}{k}",
    symbol="t",
    label="Time",
)
def semi_infinite_convection_time(
    T: Temperature,
    x: Distance,
    alpha: Diffusivity,
    k: Conductivity,
    h: FilmCoefficient,
    T_i: Temperature,
    T_inf: Temperature,
) -> Time:
    """When depth x under a fluid reaches T, between T_i and T_inf; the inverse of the above.

    >>> round(semi_infinite_convection_time(357.24, 0, 1e-6, k=1, h=100, T_i=300, T_inf=400))
    100
    """
    left = remaining_share(T, T_i, T_inf, "T_inf")
    depth = h * x / k
    # b is bounded by a surface held at T_inf, which is faster, and by the surface's own lag.
    held = depth / (2 * _eta_at(T, T_i, T_inf, "T_inf"))
    low, high = np.maximum(held, (1 - left) / 2), (1 + depth) / left
    start = held + (1 - left) / (left * np.sqrt(np.pi))
    b = find_root(lambda b, d, s: _convected(b, d) - s, low, start, high, depth, 1 - left)
    return (b * k / h) ** 2 / alpha


@solver(
    equation="T2 + (T1 - T2) / (1 + sqrt(k2 * rho2 * cp2 / (k1 * rho1 * cp1)))",
    label="Contact temperature",
)
def contact_temperature(
    k1: Conductivity,
    rho1: Density,
    cp1: SpecificHeat,
    T1: Temperature,
    k2: Conductivity,
    rho2: Density,
    cp2: SpecificHeat,
    T2: Temperature,
) -> Temperature:
    """Where two deep solids touch: the mean of T1 and T2, weighted by sqrt(k rho cp).

    >>> round(contact_temperature(9, 1000, 1000, 400, 1, 1000, 1000, 300), 6)
    375.0
    """
    e1, e2 = np.sqrt(k1 * rho1 * cp1), np.sqrt(k2 * rho2 * cp2)
    return np.asarray((e1 * T1 + e2 * T2) / (e1 + e2))


def penetration(x: Values, t: Values, diffusivity: Values) -> Values:
    """erfc(eta): the share of a step at the surface that has reached depth x."""
    from scipy.special import erfc

    return np.asarray(erfc(x / (2 * np.sqrt(diffusivity * t))))


def _eta_at(T: Values, T_i: Values, T_end: Values, end_name: str) -> Values:
    from scipy.special import erfinv

    share = (T - T_end) / (T_i - T_end)
    require((share >= 0) & (share < 1), "T", T, f"between T_i and {end_name}")
    return np.asarray(erfinv(np.abs(share)))


def _convected(b: Values, depth: Values) -> Values:
    from scipy.special import erfcx

    eta = depth / (2 * b)
    return np.asarray(np.exp(-(eta**2)) * (erfcx(eta) - erfcx(eta + b)))
