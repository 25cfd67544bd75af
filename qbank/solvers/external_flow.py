"""Forced convection over plates, cylinders and spheres. Nu is the mean unless it is named local."""

from typing import Annotated

import numpy as np

from qbank.solvers.declare import Units, Values, solver
from qbank.solvers.limits import require_range
from qbank.solvers.quantities import (
    Density,
    FilmCoefficient,
    Length,
    Positive,
    SpecificHeat,
    Speed,
)

LaminarRe = Annotated[Values, Units("", above=0, at_most=5e5)]
# A tripped boundary layer is turbulent well before the natural transition at 5e5.
TurbulentRe = Annotated[Values, Units("", at_least=1e5, at_most=1e8)]
MixedRe = Annotated[Values, Units("", at_least=5e5, at_most=1e8)]
LaminarPr = Annotated[Values, Units("", at_least=0.6)]
TurbulentPr = Annotated[Values, Units("", at_least=0.6, at_most=60)]

# Hilpert's bands: the Re at which each starts, C and m.
HILPERT = np.array(
    [
        (0.4, 0.989, 0.330),
        (4, 0.911, 0.385),
        (40, 0.683, 0.466),
        (4000, 0.193, 0.618),
        (40000, 0.027, 0.805),
    ]
)
# Zukauskas's bands, likewise.
ZUKAUSKAS = np.array([(1, 0.75, 0.4), (40, 0.51, 0.5), (1000, 0.26, 0.6), (2e5, 0.076, 0.7)])
SAME_VISCOSITY = np.ones(())


@solver(equation="0.332 * Re**(1 / 2) * Pr**(1 / 3)", label="Local Nusselt number")
def nusselt_plate_laminar_local(Re: LaminarRe, Pr: LaminarPr) -> Positive:
    """Isothermal plate: Nu_x = 0.332 Re^(1/2) Pr^(1/3).

    >>> round(nusselt_plate_laminar_local(Re=1e4, Pr=8), 6)
    66.4
    """
    return 0.332 * np.sqrt(Re) * np.cbrt(Pr)


@solver(equation="0.664 * Re**(1 / 2) * Pr**(1 / 3)", label="Nusselt number")
def nusselt_plate_laminar(Re: LaminarRe, Pr: LaminarPr) -> Positive:
    """Isothermal plate: Nu = 0.664 Re^(1/2) Pr^(1/3).

    >>> round(nusselt_plate_laminar(Re=1e4, Pr=8), 6)
    132.8
    """
    return 2 * nusselt_plate_laminar_local(Re, Pr)


@solver(equation="0.453 * Re**(1 / 2) * Pr**(1 / 3)", label="Local Nusselt number")
def nusselt_plate_laminar_flux_local(Re: LaminarRe, Pr: LaminarPr) -> Positive:
    """Plate with uniform flux: Nu_x = 0.453 Re^(1/2) Pr^(1/3).

    >>> round(nusselt_plate_laminar_flux_local(Re=1e4, Pr=8), 6)
    90.6
    """
    return 0.453 * np.sqrt(Re) * np.cbrt(Pr)


@solver(equation="0.0296 * Re**0.8 * Pr**(1 / 3)", label="Local Nusselt number")
def nusselt_plate_turbulent_local(Re: TurbulentRe, Pr: TurbulentPr) -> Positive:
    """Isothermal plate: Nu_x = 0.0296 Re^0.8 Pr^(1/3).

    >>> round(nusselt_plate_turbulent_local(Re=1e6, Pr=1))
    1868
    """
    return 0.0296 * Re**0.8 * np.cbrt(Pr)


@solver(equation="0.037 * Re**0.8 * Pr**(1 / 3)", label="Nusselt number")
def nusselt_plate_turbulent(Re: TurbulentRe, Pr: TurbulentPr) -> Positive:
    """Turbulent from the leading edge: Nu = 0.037 Re^0.8 Pr^(1/3).

    >>> round(nusselt_plate_turbulent(Re=1e6, Pr=1))
    2335
    """
    return 0.037 * Re**0.8 * np.cbrt(Pr)


@solver(equation="(0.037 * Re**0.8 - 871) * Pr**(1 / 3)", label="Nusselt number")
def nusselt_plate_mixed(Re: MixedRe, Pr: TurbulentPr) -> Positive:
    """Laminar up to Re = 5e5, then turbulent: Nu = (0.037 Re^0.8 - 871) Pr^(1/3).

    >>> round(nusselt_plate_mixed(Re=1e6, Pr=1))
    1464
    """
    return np.asarray(nusselt_plate_turbulent(Re, Pr) - 871 * np.cbrt(Pr))


@solver(equation="0.664 / sqrt(Re)", label="Local friction coefficient")
def friction_plate_laminar_local(Re: LaminarRe) -> Positive:
    """Cf_x = 0.664 / Re^(1/2).

    >>> round(friction_plate_laminar_local(Re=1e4), 6)
    0.00664
    """
    return 0.664 / np.sqrt(Re)


@solver(equation="1.328 / sqrt(Re)", label="Mean friction coefficient")
def friction_plate_laminar(Re: LaminarRe) -> Positive:
    """Mean Cf = 1.328 / Re^(1/2).

    >>> round(friction_plate_laminar(Re=1e4), 6)
    0.01328
    """
    return 2 * friction_plate_laminar_local(Re)


@solver(equation="0.0592 / Re**0.2", label="Local friction coefficient")
def friction_plate_turbulent_local(Re: TurbulentRe) -> Positive:
    """Cf_x = 0.0592 / Re^0.2.

    >>> round(friction_plate_turbulent_local(Re=1e5), 6)
    0.00592
    """
    return 0.0592 / Re**0.2


@solver(equation="0.074 / Re**0.2", label="Mean friction coefficient")
def friction_plate_turbulent(Re: TurbulentRe) -> Positive:
    """Turbulent from the leading edge: mean Cf = 0.074 / Re^0.2.

    >>> round(friction_plate_turbulent(Re=1e5), 6)
    0.0074
    """
    return 0.074 / Re**0.2


@solver(equation="0.074 / Re**0.2 - 1742 / Re", label="Mean friction coefficient")
def friction_plate_mixed(Re: MixedRe) -> Positive:
    """Laminar up to Re = 5e5, then turbulent: mean Cf = 0.074 / Re^0.2 - 1742 / Re.

    >>> round(friction_plate_mixed(Re=1e6), 6)
    0.002927
    """
    return friction_plate_turbulent(Re) - 1742 / Re


@solver(equation="5 * x / sqrt(Re)", label="Boundary layer thickness")
def boundary_layer_laminar(x: Length, Re: LaminarRe) -> Length:
    """Velocity layer on a plate: delta = 5 x / Re^(1/2).

    >>> round(boundary_layer_laminar(x=0.2, Re=1e4), 6)
    0.01
    """
    return 5 * x / np.sqrt(Re)


@solver(equation="5 * x / (Re**(1 / 2) * Pr**(1 / 3))", label="Thermal boundary layer thickness")
def boundary_layer_thermal(x: Length, Re: LaminarRe, Pr: LaminarPr) -> Length:
    """Laminar thermal layer on a plate: delta_t = 5 x / (Re^(1/2) Pr^(1/3)).

    >>> round(boundary_layer_thermal(x=0.2, Re=1e4, Pr=8), 6)
    0.005
    """
    return boundary_layer_laminar(x, Re) / np.cbrt(Pr)


@solver(equation="0.37 * x / Re**0.2", label="Boundary layer thickness")
def boundary_layer_turbulent(x: Length, Re: TurbulentRe) -> Length:
    """Turbulent from the leading edge: delta = 0.37 x / Re^0.2.

    >>> round(boundary_layer_turbulent(x=1, Re=1e5), 6)
    0.037
    """
    return 0.37 * x / Re**0.2


@solver(equation="Cf / 2 * (rho * V * cp / Pr**(2 / 3))", label="Heat transfer coefficient")
def colburn_film_coefficient(
    Cf: Positive, rho: Density, V: Speed, cp: SpecificHeat, Pr: TurbulentPr
) -> FilmCoefficient:
    """From skin friction, by St Pr^(2/3) = Cf/2: h = (Cf/2) rho V cp / Pr^(2/3).

    >>> round(colburn_film_coefficient(Cf=0.004, rho=1000, V=1, cp=4000, Pr=8), 6)
    2000.0
    """
    return np.asarray(Cf / 2 * rho * V * cp / np.cbrt(Pr) ** 2)


@solver(
    equation="0.3 + 0.62 * Re**(1 / 2) * Pr**(1 / 3) / (1 + (0.4 / Pr)**(2 / 3))**(1 / 4)"
    " * (1 + (Re / 282000)**(5 / 8))**(4 / 5)",
    label="Nusselt number",
)
def nusselt_cylinder_churchill_bernstein(Re: Positive, Pr: Positive) -> Positive:
    """Cross flow, Re Pr >= 0.2: 0.3 + 0.62 Re^(1/2) Pr^(1/3) (1 + (Re/282000)^(5/8))^0.8 / f.

    Here f = (1 + (0.4/Pr)^(2/3))^(1/4).

    >>> round(nusselt_cylinder_churchill_bernstein(Re=6071, Pr=0.7), 1)
    40.6
    """
    require_range(Re * Pr, "Re Pr", at_least=0.2)
    laminar = 0.62 * np.sqrt(Re) * np.cbrt(Pr) / (1 + (0.4 / Pr) ** (2 / 3)) ** 0.25
    return 0.3 + laminar * (1 + (Re / 282000) ** 0.625) ** 0.8


@solver(
    equation="0.989 * Re**0.33 * Pr**(1 / 3) if Re < 4 else 0.911 * Re**0.385 * Pr**(1 / 3)"
    " if Re < 40 else 0.683 * Re**0.466 * Pr**(1 / 3) if Re < 4000"
    " else 0.193 * Re**0.618 * Pr**(1 / 3) if Re < 40000 else 0.027 * Re**0.805 * Pr**(1 / 3)",
    label="Nusselt number",
)
def nusselt_cylinder_hilpert(
    Re: Annotated[Values, Units("", at_least=0.4, at_most=4e5)], Pr: LaminarPr
) -> Positive:
    """Cross flow: Nu = C Re^m Pr^(1/3), with Hilpert's C and m for the band of Re.

    >>> round(nusselt_cylinder_hilpert(Re=6071, Pr=0.7), 1)
    37.3
    """
    return _banded(HILPERT, Re) * np.cbrt(Pr)


@solver(
    equation="(0.75 * Re**0.4 if Re < 40 else 0.51 * Re**0.5 if Re < 1000"
    " else 0.26 * Re**0.6 if Re < 2e5 else 0.076 * Re**0.7) * Pr**(0.36 if Pr > 10"
    " else 0.37) * (Pr / Pr_s)**(1 / 4)",
    label="Nusselt number",
)
def nusselt_cylinder_zukauskas(
    Re: Annotated[Values, Units("", at_least=1, at_most=1e6)],
    Pr: Annotated[Values, Units("", at_least=0.6, at_most=500)],
    Pr_s: Positive,
) -> Positive:
    """Cross flow: Nu = C Re^m Pr^n (Pr/Pr_s)^(1/4), with n = 0.37, or 0.36 for Pr > 10.

    >>> round(nusselt_cylinder_zukauskas(Re=7992, Pr=0.707, Pr_s=0.69), 1)
    50.5
    """
    return _banded(ZUKAUSKAS, Re) * Pr ** np.where(Pr > 10, 0.36, 0.37) * (Pr / Pr_s) ** 0.25


@solver(
    equation="2 + (0.4 * Re**(1 / 2) + 0.06 * Re**(2 / 3)) * Pr**0.4 * mu_ratio**(1 / 4)",
    label="Nusselt number",
)
def nusselt_sphere_whitaker(
    Re: Annotated[Values, Units("", at_least=3.5, at_most=8e4)],
    Pr: Annotated[Values, Units("", at_least=0.69, at_most=380)],
    mu_ratio: Annotated[Values, Units("", at_least=0.5, at_most=3.2)] = SAME_VISCOSITY,
) -> Positive:
    """Nu = 2 + (0.4 Re^(1/2) + 0.06 Re^(2/3)) Pr^0.4 mu_ratio^(1/4), with mu_ratio = mu / mu_s.

    The data have mu_ratio >= 1; textbooks extend it to hot spheres in air, and so does this.

    >>> round(nusselt_sphere_whitaker(Re=1000, Pr=1), 2)
    20.65
    """
    return np.asarray(2 + (0.4 * np.sqrt(Re) + 0.06 * np.cbrt(Re) ** 2) * Pr**0.4 * mu_ratio**0.25)


@solver(equation="2 + 0.6 * Re**(1 / 2) * Pr**(1 / 3)", label="Nusselt number")
def nusselt_sphere_ranz_marshall(
    Re: Annotated[Values, Units("", at_least=0, at_most=5e4)], Pr: LaminarPr
) -> Positive:
    """A falling drop: Nu = 2 + 0.6 Re^(1/2) Pr^(1/3).

    >>> round(nusselt_sphere_ranz_marshall(Re=100, Pr=1), 6)
    8.0
    """
    return 2 + 0.6 * np.sqrt(Re) * np.cbrt(Pr)


def _banded(bands: Values, Re: Values) -> Values:
    band = np.searchsorted(bands[1:, 0], Re, side="right")
    return np.asarray(bands[band, 1] * Re ** bands[band, 2])
