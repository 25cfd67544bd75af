"""Net radiation between opaque, diffuse, grey surfaces. Heat that leaves surface 1 is positive."""

import numpy as np

from qbank.solvers.constants import SIGMA
from qbank.solvers.declare import Values, require, solver
from qbank.solvers.limits import require_range, require_whole, require_within
from qbank.solvers.quantities import (
    Area,
    Emissivity,
    Fraction,
    HeatFlux,
    HeatRate,
    Length,
    NonNegative,
    Temperature,
)

ONE_SHIELD = np.ones(())
EQUAL_AREAS = np.ones(())
# View factors read from a chart, or printed to two figures, may add up to a little over 1.
MOST_VIEW = 1.01


@solver(equation="eps * sigma * A * (T1**4 - T2**4)", label="Net radiation")
def radiation_small_body(eps: Emissivity, A: Area, T1: Temperature, T2: Temperature) -> HeatRate:
    """A convex body in large surroundings: Q = eps sigma A (T1^4 - T2^4).

    >>> round(radiation_small_body(eps=0.5, A=2, T1=400, T2=300), 2)
    992.25
    """
    return eps * A * _black_flux(T1, T2)


@solver(
    equation="1 / (1 / eps1 + 1 / eps2 - 1) if area_ratio == 1"
    " else 1 / (1 / eps1 + area_ratio * (1 / eps2 - 1))",
    label="Effective emissivity",
)
def effective_emissivity(
    eps1: Emissivity, eps2: Emissivity, area_ratio: Fraction = EQUAL_AREAS
) -> Emissivity:
    """Surface 1 sees only 2: 1 / (1/eps1 + area_ratio (1/eps2 - 1)), with area_ratio = A1/A2.

    >>> round(effective_emissivity(eps1=0.5, eps2=0.5), 4)
    0.3333
    """
    return 1 / (1 / eps1 + area_ratio * (1 / eps2 - 1))


@solver(equation="sigma * (T1**4 - T2**4) / (1 / eps1 + 1 / eps2 - 1)", label="Net radiation flux")
def radiation_parallel_plates(
    eps1: Emissivity, eps2: Emissivity, T1: Temperature, T2: Temperature
) -> HeatFlux:
    """Large plates: q = sigma (T1^4 - T2^4) / (1/eps1 + 1/eps2 - 1).

    >>> round(radiation_parallel_plates(eps1=0.5, eps2=0.5, T1=400, T2=300), 2)
    330.75
    """
    return effective_emissivity(eps1, eps2) * _black_flux(T1, T2)


@solver(
    equation="2 * pi * r1 * L * sigma * (T1**4 - T2**4) / (1 / eps1 + r1 / r2 * (1 / eps2 - 1))",
    label="Net radiation",
)
def radiation_concentric_cylinders(
    r1: Length,
    r2: Length,
    L: Length,
    eps1: Emissivity,
    eps2: Emissivity,
    T1: Temperature,
    T2: Temperature,
) -> HeatRate:
    """Q = 2 pi r1 L sigma (T1^4 - T2^4) / (1/eps1 + (r1/r2) (1/eps2 - 1)), for r1 <= r2.

    >>> round(radiation_concentric_cylinders(0.1, 0.2, 1, eps1=0.5, eps2=0.5, T1=400, T2=300), 1)
    249.4
    """
    require_within(r1, "r1", r2, "r2")
    return 2 * np.pi * r1 * L * effective_emissivity(eps1, eps2, r1 / r2) * _black_flux(T1, T2)


@solver(
    equation="4 * pi * r1**2 * sigma * (T1**4 - T2**4) / (1 / eps1"
    " + (r1 / r2)**2 * (1 / eps2 - 1))",
    label="Net radiation",
)
def radiation_concentric_spheres(
    r1: Length, r2: Length, eps1: Emissivity, eps2: Emissivity, T1: Temperature, T2: Temperature
) -> HeatRate:
    """Q = 4 pi r1^2 sigma (T1^4 - T2^4) / (1/eps1 + (r1/r2)^2 (1/eps2 - 1)), for r1 <= r2.

    >>> round(radiation_concentric_spheres(0.1, 0.2, eps1=0.5, eps2=0.5, T1=400, T2=300), 2)
    55.42
    """
    require_within(r1, "r1", r2, "r2")
    emissivity = effective_emissivity(eps1, eps2, (r1 / r2) ** 2)
    return 4 * np.pi * r1**2 * emissivity * _black_flux(T1, T2)


@solver(
    equation="sigma * (T1**4 - T2**4) / ((1 - eps1) / (eps1 * A1) + 1 / (A1 * F12)"
    " + (1 - eps2) / (eps2 * A2))",
    label="Net radiation",
)
def radiation_two_surfaces(
    A1: Area,
    A2: Area,
    F12: Fraction,
    eps1: Emissivity,
    eps2: Emissivity,
    T1: Temperature,
    T2: Temperature,
) -> HeatRate:
    """Q = sigma (T1^4 - T2^4) / ((1 - eps1)/(eps1 A1) + 1/(A1 F12) + (1 - eps2)/(eps2 A2)).

    >>> round(radiation_two_surfaces(1, 2, F12=1, eps1=0.5, eps2=0.5, T1=400, T2=300), 1)
    396.9
    """
    require_range(A1 * F12 / A2, "F21", at_most=MOST_VIEW)
    return _black_flux(T1, T2) / (_surface(eps1, A1) + 1 / (A1 * F12) + _surface(eps2, A2))


@solver(
    equation="sigma * (T1**4 - T2**4) / ((1 - eps1) / (eps1 * A1)"
    " + (A1 + A2 - 2 * A1 * F12) / (A1 * A2 - (A1 * F12)**2) + (1 - eps2) / (eps2 * A2))",
    label="Net radiation",
)
def radiation_reradiating(
    A1: Area,
    A2: Area,
    F12: Fraction,
    eps1: Emissivity,
    eps2: Emissivity,
    T1: Temperature,
    T2: Temperature,
) -> HeatRate:
    """Flat or convex surfaces joined by an insulated wall R, which takes the rest of their view.

    As for two surfaces, with A1 F12 + 1/(1/(A1 F1R) + 1/(A2 F2R)) in place of A1 F12.

    >>> round(radiation_reradiating(1, 1, F12=0.2, eps1=1, eps2=1, T1=400, T2=300), 2)
    595.35
    """
    direct, wall1, wall2 = _reradiating_paths(A1, A2, F12)
    space = direct + 1 / (1 / wall1 + 1 / wall2)
    return _black_flux(T1, T2) / (_surface(eps1, A1) + 1 / space + _surface(eps2, A2))


@solver(
    relation=r"\sigma T_R^4 = \frac{A_1 F_{1R} J_1 + A_2 F_{2R} J_2}{A_1 F_{1R} + A_2 F_{2R}}",
    symbol="T_R",
    label="Temperature of the reradiating wall",
)
def reradiating_temperature(
    A1: Area,
    A2: Area,
    F12: Fraction,
    eps1: Emissivity,
    eps2: Emissivity,
    T1: Temperature,
    T2: Temperature,
) -> Temperature:
    """Of that wall: sigma T^4 is the mean of J1 and J2, weighted by A1 F1R and A2 F2R.

    >>> round(reradiating_temperature(1, 1, F12=0.2, eps1=1, eps2=1, T1=400, T2=300), 1)
    360.3
    """
    Q = radiation_reradiating(A1, A2, F12, eps1, eps2, T1, T2)
    _, wall1, wall2 = _reradiating_paths(A1, A2, F12)
    J1, J2 = SIGMA * T1**4 - Q * _surface(eps1, A1), SIGMA * T2**4 + Q * _surface(eps2, A2)
    return ((wall1 * J1 + wall2 * J2) / (wall1 + wall2) / SIGMA) ** 0.25


@solver(
    relation=r"Q_i = \frac{\sigma T_i^4 - J_i}{(1 - \varepsilon_i)/(\varepsilon_i A_i)}"
    r" = \sum_j A_i F_{ij} (J_i - J_j)",
    symbol="Q_1",
    label="Net radiation",
)
def radiation_three_surfaces(
    A1: Area,
    A2: Area,
    A3: Area,
    F12: Fraction,
    F13: Fraction,
    F23: Fraction,
    eps1: Emissivity,
    eps2: Emissivity,
    eps3: Emissivity,
    T1: Temperature,
    T2: Temperature,
    T3: Temperature,
) -> HeatRate:
    """Net heat from surface 1 of three at known temperatures, by the radiosity network.

    No surface's view factors may add up to more than 1. Renumber for the other surfaces.

    >>> round(radiation_three_surfaces(1, 2, 5, 0.2, 0.6, 0.5, 0.5, 1, 1, 400, 300, 300), 1)
    441.0
    """
    g12, g13, g23 = A1 * F12, A1 * F13, A2 * F23
    require_range(F12 + F13, "F12 + F13", at_most=MOST_VIEW)
    require_range((g12 + g23) / A2, "F21 + F23", at_most=MOST_VIEW)
    require_range((g13 + g23) / A3, "F31 + F32", at_most=MOST_VIEW)
    r1, r2, r3 = _surface(eps1, A1), _surface(eps2, A2), _surface(eps3, A3)
    # The unknowns are u = J1 - J2 and v = J1 - J3, with Q1 = g12 u + g13 v.
    a, b = 1 + r1 * g12 + r2 * (g12 + g23), r1 * g13 - r2 * g23
    c, d = r1 * g12 - r3 * g23, 1 + r1 * g13 + r3 * (g13 + g23)
    e12, e13 = _black_flux(T1, T2), _black_flux(T1, T3)
    return (g12 * (d * e12 - b * e13) + g13 * (a * e13 - c * e12)) / (a * d - b * c)


@solver(equation="sigma * T**4 - Q * (1 - eps) / (eps * A)", label="Radiosity")
def surface_radiosity(Q: HeatRate, A: Area, eps: Emissivity, T: Temperature) -> HeatFlux:
    """Of a surface that loses Q net: J = sigma T^4 - Q (1 - eps) / (eps A), for J >= 0.

    >>> round(surface_radiosity(Q=700, A=1, eps=0.5, T=1000))
    56000
    """
    J = SIGMA * T**4 - Q * _surface(eps, A)
    require(J >= 0, "the radiosity", J, "at least 0 W/m^2")
    return J


@solver(
    equation="(1 / eps1 + 1 / eps2 - 1) / (1 / eps1 + 1 / eps2 - 1 + shields * (2 / eps_s - 1))",
    label="Fraction of the flux that is left",
)
def shield_fraction(
    eps1: Emissivity, eps2: Emissivity, eps_s: Emissivity, shields: NonNegative = ONE_SHIELD
) -> Fraction:
    """Share of the flux between plates that shields leave: R / (R + shields (2/eps_s - 1)).

    Here R = 1/eps1 + 1/eps2 - 1.

    >>> round(shield_fraction(eps1=0.8, eps2=0.8, eps_s=0.8, shields=3), 6)
    0.25
    """
    require_whole(shields, "shields")
    return 1 / (1 + shields * (2 / eps_s - 1) * effective_emissivity(eps1, eps2))


@solver(
    equation="sigma * (T1**4 - T2**4) / (1 / eps1 + 1 / eps2 - 1 + shields * (2 / eps_s - 1))",
    label="Net radiation flux",
)
def radiation_shielded_plates(
    eps1: Emissivity,
    eps2: Emissivity,
    eps_s: Emissivity,
    T1: Temperature,
    T2: Temperature,
    shields: NonNegative = ONE_SHIELD,
) -> HeatFlux:
    """q = sigma (T1^4 - T2^4) / (1/eps1 + 1/eps2 - 1 + shields (2/eps_s - 1)).

    >>> round(radiation_shielded_plates(0.5, 0.5, eps_s=0.1, T1=400, T2=300), 2)
    45.1
    """
    bare = radiation_parallel_plates(eps1, eps2, T1, T2)
    return bare * shield_fraction(eps1, eps2, eps_s, shields)


@solver(
    equation="(T1**4 - (T1**4 - T2**4) * (1 / eps1 + 1 / eps_s - 1) / (1 / eps1 + 2 / eps_s"
    " + 1 / eps2 - 2))**(1 / 4)",
    label="Shield temperature",
)
def shield_temperature(
    eps1: Emissivity, eps2: Emissivity, eps_s: Emissivity, T1: Temperature, T2: Temperature
) -> Temperature:
    """One shield between plates: T^4 is the mean of T1^4 and T2^4, weighted by each gap's 1/R.

    >>> round(shield_temperature(0.5, 0.5, eps_s=0.1, T1=400, T2=300), 1)
    360.3
    """
    gap1, gap2 = effective_emissivity(eps1, eps_s), effective_emissivity(eps_s, eps2)
    return ((gap1 * T1**4 + gap2 * T2**4) / (gap1 + gap2)) ** 0.25


@solver(
    equation="sigma * (T1**4 - T2**4) / (1 / (eps1 * A1) + (2 / eps_s - 1) / A_s"
    " + (1 / eps2 - 1) / A2)",
    label="Net radiation",
)
def radiation_shielded_enclosure(
    A1: Area,
    A2: Area,
    A_s: Area,
    eps1: Emissivity,
    eps2: Emissivity,
    eps_s: Emissivity,
    T1: Temperature,
    T2: Temperature,
) -> HeatRate:
    """One shield between concentric tubes or spheres, for A1 <= A_s <= A2.

    Q = sigma (T1^4 - T2^4) / (1/(eps1 A1) + (2/eps_s - 1)/A_s + (1/eps2 - 1)/A2).

    >>> round(radiation_shielded_enclosure(1, 4, 2, 0.5, 0.5, eps_s=0.1, T1=400, T2=300), 2)
    84.45
    """
    require_within(A1, "A1", A_s, "A_s")
    require_within(A_s, "A_s", A2, "A2")
    return _black_flux(T1, T2) / (1 / (eps1 * A1) + (2 / eps_s - 1) / A_s + _surface(eps2, A2))


def _black_flux(T1: Values, T2: Values) -> Values:
    return SIGMA * (T1**4 - T2**4)


def _surface(eps: Values, A: Values) -> Values:
    return (1 - eps) / (eps * A)


def _reradiating_paths(A1: Values, A2: Values, F12: Values) -> tuple[Values, Values, Values]:
    direct = A1 * F12
    require_range(direct / A2, "F21", at_most=MOST_VIEW)
    return direct, np.maximum(A1 - direct, 0), np.maximum(A2 - direct, 0)
