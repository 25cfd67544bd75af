"""Nusselt's laminar film condensation, for a film Reynolds number up to 1800.

dT = T_sat - T_s, and B = g rho_l (rho_l - rho_v) h_fg k_l^3 / (mu_l dT). h_fg is used as given.
"""

from typing import Annotated

import numpy as np

from qbank.solvers.constants import GRAVITY
from qbank.solvers.declare import Units, Values, solver
from qbank.solvers.limits import density_gap, require_range, require_whole
from qbank.solvers.quantities import (
    Conductivity,
    Count,
    Density,
    FilmCoefficient,
    LatentHeat,
    Length,
    MassFlow,
    Positive,
    PositiveDifference,
    SpecificHeat,
    VapourDensity,
    Viscosity,
)

Tilt = Annotated[Values, Units("rad", at_least=0, at_most=np.pi / 3)]

TURBULENT_FILM = 1800
ONE_TUBE = np.ones(())
NUSSELT_TUBE = np.array(0.729)


@solver(equation="h_fg + 0.68 * cp_l * dT", label="Modified latent heat")
def modified_latent_heat(
    h_fg: LatentHeat, cp_l: SpecificHeat, dT: PositiveDifference
) -> LatentHeat:
    """Allowing for the cooling of the film: h_fg + 0.68 cp_l dT, for cp_l dT / h_fg <= 1.

    >>> round(modified_latent_heat(h_fg=2257e3, cp_l=4200, dT=10))
    2285560
    """
    require_range(cp_l * dT / h_fg, "cp_l dT / h_fg", at_most=1)
    return h_fg + 0.68 * cp_l * dT


@solver(equation="4 * m_dot / (mu_l * width)", label="Film Reynolds number")
def condensate_reynolds(m_dot: MassFlow, width: Length, mu_l: Viscosity) -> Positive:
    """Of a film that drains over this wetted width: Re = 4 m_dot / (mu_l width).

    >>> round(condensate_reynolds(m_dot=0.03, width=1, mu_l=3e-4), 6)
    400.0
    """
    return 4 * m_dot / (mu_l * width)


@solver(
    equation="(4 * k_l * mu_l * dT * x / (g * rho_l * (rho_l - rho_v) * h_fg))**(1 / 4)",
    label="Film thickness",
)
def condensation_film_thickness(
    dT: PositiveDifference,
    x: Length,
    rho_l: Density,
    rho_v: VapourDensity,
    k_l: Conductivity,
    mu_l: Viscosity,
    h_fg: LatentHeat,
) -> Length:
    """At x below the top of a vertical surface: delta = k_l (4 x / B)^(1/4); film Re <= 1800.

    >>> round(condensation_film_thickness(10, 0.5, 960, 0.6, 0.68, 3e-4, 2257e3) * 1e3, 3)
    0.119
    """
    delta = k_l * (4 * x / _nusselt_group(dT, rho_l, rho_v, k_l, mu_l, h_fg)) ** 0.25
    _require_laminar(4 / 3 * k_l / delta, x, dT, mu_l, h_fg)
    return delta


@solver(
    equation="(g * rho_l * (rho_l - rho_v) * h_fg * k_l**3 / (4 * mu_l * dT * x))**(1 / 4)",
    label="Local condensation coefficient",
)
def condensation_local_coefficient(
    dT: PositiveDifference,
    x: Length,
    rho_l: Density,
    rho_v: VapourDensity,
    k_l: Conductivity,
    mu_l: Viscosity,
    h_fg: LatentHeat,
) -> FilmCoefficient:
    """At x below the top of a vertical surface: h = k_l / delta = (B / (4 x))^(1/4).

    >>> round(condensation_local_coefficient(10, 0.5, 960, 0.6, 0.68, 3e-4, 2257e3), -1)
    5720.0
    """
    return k_l / condensation_film_thickness(dT, x, rho_l, rho_v, k_l, mu_l, h_fg)


@solver(
    equation="0.943 * (g * rho_l * (rho_l - rho_v) * h_fg * k_l**3 / (mu_l * dT * L))**(1 / 4)",
    label="Mean condensation coefficient",
)
def condensation_vertical_coefficient(
    dT: PositiveDifference,
    L: Length,
    rho_l: Density,
    rho_v: VapourDensity,
    k_l: Conductivity,
    mu_l: Viscosity,
    h_fg: LatentHeat,
) -> FilmCoefficient:
    """Mean over a vertical plate or tube: h = 0.943 (B / L)^(1/4); film Re <= 1800.

    >>> round(condensation_vertical_coefficient(10, 0.5, 960, 0.6, 0.68, 3e-4, 2257e3), -1)
    7620.0
    """
    return condensation_inclined_coefficient(dT, L, rho_l, rho_v, k_l, mu_l, h_fg, 0)


@solver(
    equation="0.943 * (g * rho_l * (rho_l - rho_v) * h_fg * k_l**3 * cos(tilt)"
    " / (mu_l * dT * L))**(1 / 4)",
    label="Mean condensation coefficient",
)
def condensation_inclined_coefficient(
    dT: PositiveDifference,
    L: Length,
    rho_l: Density,
    rho_v: VapourDensity,
    k_l: Conductivity,
    mu_l: Viscosity,
    h_fg: LatentHeat,
    tilt: Tilt,
) -> FilmCoefficient:
    """Mean over a plate tilted from the vertical: h = 0.943 (B cos(tilt) / L)^(1/4).

    >>> round(condensation_inclined_coefficient(10, 0.5, 960, 0.6, 0.68, 3e-4, 2257e3, 1), -2)
    6500.0
    """
    h = 0.943 * (_nusselt_group(dT, rho_l, rho_v, k_l, mu_l, h_fg) * np.cos(tilt) / L) ** 0.25
    _require_laminar(h, L, dT, mu_l, h_fg)
    return h


@solver(
    equation="C * (g * rho_l * (rho_l - rho_v) * h_fg * k_l**3 / (tubes * mu_l * dT * D))**(1 / 4)",
    label="Mean condensation coefficient",
)
def condensation_horizontal_coefficient(
    dT: PositiveDifference,
    D: Length,
    rho_l: Density,
    rho_v: VapourDensity,
    k_l: Conductivity,
    mu_l: Viscosity,
    h_fg: LatentHeat,
    tubes: Count = ONE_TUBE,
    C: Positive = NUSSELT_TUBE,
) -> FilmCoefficient:
    """Mean over a column of horizontal tubes: h = C (B / (tubes D))^(1/4); some books use C 0.725.

    >>> round(condensation_horizontal_coefficient(10, 0.025, 960, 0.6, 0.68, 3e-4, 2257e3), -1)
    12470.0
    """
    require_whole(tubes, "tubes")
    h = C * (_nusselt_group(dT, rho_l, rho_v, k_l, mu_l, h_fg) / (tubes * D)) ** 0.25
    _require_laminar(h, tubes * np.pi * D / 2, dT, mu_l, h_fg)
    return h


def _nusselt_group(
    dT: Values, rho_l: Values, rho_v: Values, k_l: Values, mu_l: Values, h_fg: Values
) -> Values:
    return GRAVITY * rho_l * density_gap(rho_l, rho_v) * h_fg * k_l**3 / (mu_l * dT)


def _require_laminar(h: Values, run: Values, dT: Values, mu_l: Values, h_fg: Values) -> None:
    require_range(4 * h * run * dT / (mu_l * h_fg), "the film's Re", at_most=TURBULENT_FILM)
