"""Pool boiling. dT is the excess of the surface over saturation; _l is liquid and _v vapour."""

from typing import Annotated

import numpy as np

from qbank.solvers.constants import GRAVITY
from qbank.solvers.declare import Units, Values, solver
from qbank.solvers.limits import density_gap
from qbank.solvers.quantities import (
    Conductivity,
    Density,
    FilmCoefficient,
    HeatFlux,
    LatentHeat,
    Length,
    Positive,
    PositiveDifference,
    SpecificHeat,
    VapourDensity,
    Viscosity,
)
from qbank.solvers.roots import find_root

SurfaceTension = Annotated[Values, Units("N/m", above=0)]
BoilingFlux = Annotated[Values, Units("W/m^2", above=0)]

WATER_EXPONENT = np.array(1.0)
LARGE_PLATE = np.array(0.149)
HORIZONTAL_CYLINDER = np.array(0.62)


@solver(
    equation="mu_l * h_fg * sqrt(g * (rho_l - rho_v) / surface_tension)"
    " * (cp_l * dT / (C_sf * h_fg * Pr_l**n))**3",
    label="Nucleate boiling flux (Rohsenow)",
)
def rohsenow_flux(
    dT: PositiveDifference,
    mu_l: Viscosity,
    h_fg: LatentHeat,
    rho_l: Density,
    rho_v: VapourDensity,
    surface_tension: SurfaceTension,
    cp_l: SpecificHeat,
    Pr_l: Positive,
    C_sf: Positive,
    n: Positive = WATER_EXPONENT,
) -> HeatFlux:
    """q = mu_l h_fg (g (rho_l - rho_v)/surface_tension)^(1/2) (cp_l dT / (C_sf h_fg Pr_l^n))^3.

    It holds in nucleate boiling: a template requires q below `critical_heat_flux`.

    >>> round(rohsenow_flux(18, 279e-6, 2257e3, 957.9, 0.5956, 0.0589, 4217, 1.76, 0.0128) / 1e3)
    837
    """
    bubbles = np.sqrt(GRAVITY * density_gap(rho_l, rho_v) / surface_tension)
    return mu_l * h_fg * bubbles * (cp_l * dT / (C_sf * h_fg * Pr_l**n)) ** 3


@solver(
    equation="C_sf * h_fg * Pr_l**n / cp_l"
    " * (q / (mu_l * h_fg) * sqrt(surface_tension / (g * (rho_l - rho_v))))**(1 / 3)",
    label="Excess temperature (Rohsenow)",
)
def rohsenow_excess_temperature(
    q: BoilingFlux,
    mu_l: Viscosity,
    h_fg: LatentHeat,
    rho_l: Density,
    rho_v: VapourDensity,
    surface_tension: SurfaceTension,
    cp_l: SpecificHeat,
    Pr_l: Positive,
    C_sf: Positive,
    n: Positive = WATER_EXPONENT,
) -> PositiveDifference:
    """The dT at which `rohsenow_flux` is q.

    >>> water = 279e-6, 2257e3, 957.9, 0.5956, 0.0589, 4217, 1.76
    >>> round(rohsenow_excess_temperature(837e3, *water, C_sf=0.0128), 1)
    18.0
    """
    liquid = mu_l, h_fg, rho_l, rho_v, surface_tension, cp_l, Pr_l
    return np.cbrt(q / rohsenow_flux(1, *liquid, C_sf, n))


@solver(
    equation="C * h_fg * rho_v**(1 / 2) * (surface_tension * g * (rho_l - rho_v))**(1 / 4)",
    label="Critical heat flux",
)
def critical_heat_flux(
    h_fg: LatentHeat,
    rho_l: Density,
    rho_v: Density,
    surface_tension: SurfaceTension,
    C: Positive = LARGE_PLATE,
) -> HeatFlux:
    """q = C h_fg rho_v^(1/2) (surface_tension g (rho_l - rho_v))^(1/4); Zuber's own C is 0.131.

    >>> round(critical_heat_flux(2257e3, 957.9, 0.5956, 0.0589) / 1e6, 2)
    1.26
    """
    lift = surface_tension * GRAVITY * density_gap(rho_l, rho_v)
    return C * h_fg * np.sqrt(rho_v) * lift**0.25


@solver(
    equation="0.09 * rho_v * h_fg * (surface_tension * g * (rho_l - rho_v) / (rho_l"
    " + rho_v)**2)**(1 / 4)",
    label="Minimum heat flux",
)
def minimum_heat_flux(
    h_fg: LatentHeat, rho_l: Density, rho_v: Density, surface_tension: SurfaceTension
) -> HeatFlux:
    """Leidenfrost: 0.09 rho_v h_fg (surface_tension g (rho_l - rho_v) / (rho_l + rho_v)^2)^(1/4).

    >>> round(minimum_heat_flux(2257e3, 957.9, 0.5956, 0.0589) / 1e3)
    19
    """
    lift = surface_tension * GRAVITY * density_gap(rho_l, rho_v)
    return 0.09 * rho_v * h_fg * (lift / (rho_l + rho_v) ** 2) ** 0.25


@solver(
    equation="C * (g * rho_v * (rho_l - rho_v) * h_fg * k_v**3 / (mu_v * D * dT))**(1 / 4)",
    label="Film boiling coefficient",
)
def film_boiling_coefficient(
    dT: PositiveDifference,
    D: Length,
    k_v: Conductivity,
    rho_l: Density,
    rho_v: Density,
    mu_v: Viscosity,
    h_fg: LatentHeat,
    C: Positive = HORIZONTAL_CYLINDER,
) -> FilmCoefficient:
    """Bromley: h = C (g rho_v (rho_l - rho_v) h_fg k_v^3 / (mu_v D dT))^(1/4); a sphere has C 0.67.

    h_fg is used as given: pass h_fg + 0.8 cp_v dT (or 0.4) to allow for superheat.

    >>> round(film_boiling_coefficient(155, 0.006, 0.0299, 957.9, 0.4902, 15.25e-6, 2503e3))
    238
    """
    drive = GRAVITY * rho_v * density_gap(rho_l, rho_v) * h_fg * k_v**3
    return C * (drive / (mu_v * D * dT)) ** 0.25


@solver(
    relation=r"h^{4/3} = h_{\mathrm{conv}}^{4/3} + h_{\mathrm{rad}} h^{1/3}",
    symbol="h",
    label="Total heat transfer coefficient",
)
def film_boiling_total_coefficient(
    h_conv: FilmCoefficient, h_rad: Annotated[Values, Units("W/(m^2*K)", at_least=0)]
) -> FilmCoefficient:
    """With radiation: h^(4/3) = h_conv^(4/3) + h_rad h^(1/3), close to h_conv + 0.75 h_rad.

    >>> round(film_boiling_total_coefficient(h_conv=238, h_rad=21.3), 1)
    254.1
    """
    ratio = h_rad / h_conv
    gain = find_root(lambda y, r: y - r - 1 / np.cbrt(y), 1, 1 + 0.75 * ratio, 1 + ratio, ratio)
    return h_conv * gain
