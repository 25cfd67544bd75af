"""Diffusion and convection of a species A through B. Gases are ideal; amounts are in mol."""

from typing import Annotated

import numpy as np

from qbank.solvers.constants import GAS_CONSTANT
from qbank.solvers.declare import Units, Values, require, solver
from qbank.solvers.external_flow import (
    LaminarRe,
    MixedRe,
    TurbulentRe,
    nusselt_plate_laminar,
    nusselt_plate_mixed,
    nusselt_plate_turbulent,
)
from qbank.solvers.limits import require_within
from qbank.solvers.quantities import (
    Density,
    Diffusivity,
    Distance,
    Duration,
    FilmCoefficient,
    Length,
    Number,
    Positive,
    PositiveTemperature,
    SpecificHeat,
    Speed,
    VapourDensity,
)
from qbank.solvers.semi_infinite import penetration

Pressure = Annotated[Values, Units("Pa", above=0)]
PartialPressure = Annotated[Values, Units("Pa", at_least=0)]
Concentration = Annotated[Values, Units("mol/m^3", at_least=0)]
MolarMass = Annotated[Values, Units("kg/mol", above=0)]
MolarFlux = Annotated[Values, Units("mol/(m^2*s)")]
MolarRate = Annotated[Values, Units("mol/s")]
MassFlux = Annotated[Values, Units("kg/(m^2*s)")]
# Textbooks apply the analogy to water vapour in air, whose Sc is a little under 0.6.
Schmidt = Annotated[Values, Units("", at_least=0.5, at_most=3000)]


@solver(equation="p / (R_u * T)", label="Molar concentration")
def molar_concentration(p: PartialPressure, T: PositiveTemperature) -> Concentration:
    """C = p / (R_u T).

    >>> round(molar_concentration(p=1e5, T=300), 2)
    40.09
    """
    return p / (GAS_CONSTANT * T)


@solver(equation="p * M / (R_u * T)", label="Density")
def gas_density(p: PartialPressure, M: MolarMass, T: PositiveTemperature) -> VapourDensity:
    """Of a gas or one of its species: rho = p M / (R_u T).

    >>> round(gas_density(p=1e5, M=0.029, T=300), 3)
    1.163
    """
    return M * molar_concentration(p, T)


@solver(equation="D_ref * (T / T_ref)**(3 / 2) * (p_ref / p)", label="Diffusion coefficient")
def gas_diffusivity(
    D_ref: Diffusivity,
    T_ref: PositiveTemperature,
    p_ref: Pressure,
    T: PositiveTemperature,
    p: Pressure,
) -> Diffusivity:
    """At another state: D = D_ref (T/T_ref)^(3/2) (p_ref/p).

    >>> round(gas_diffusivity(2e-5, T_ref=300, p_ref=1e5, T=1200, p=2e5) * 1e5, 6)
    8.0
    """
    return D_ref * (T / T_ref) ** 1.5 * p_ref / p


@solver(equation="D_AB * (C1 - C2) / L", label="Molar flux")
def fick_molar_flux(
    D_AB: Diffusivity, C1: Concentration, C2: Concentration, L: Length
) -> MolarFlux:
    """Through a still plane layer: N = D_AB (C1 - C2) / L.

    >>> round(fick_molar_flux(D_AB=1e-5, C1=30, C2=10, L=0.01), 6)
    0.02
    """
    return D_AB * (C1 - C2) / L


@solver(equation="D_AB * (rho1 - rho2) / L", label="Mass flux")
def fick_mass_flux(
    D_AB: Diffusivity, rho1: VapourDensity, rho2: VapourDensity, L: Length
) -> MassFlux:
    """Through a still plane layer: n = D_AB (rho1 - rho2) / L.

    >>> round(fick_mass_flux(D_AB=1e-5, rho1=3, rho2=1, L=0.01), 6)
    0.002
    """
    return D_AB * (rho1 - rho2) / L


@solver(equation="2 * pi * L * D_AB * (C1 - C2) / ln(r2 / r1)", label="Molar flow rate")
def fick_cylinder_rate(
    D_AB: Diffusivity, C1: Concentration, C2: Concentration, r1: Length, r2: Length, L: Length
) -> MolarRate:
    """Out through a tube wall: 2 pi L D_AB (C1 - C2) / ln(r2/r1), for r2 > r1.

    >>> round(fick_cylinder_rate(1e-5, C1=30, C2=10, r1=0.01, r2=0.02, L=1), 6)
    0.001813
    """
    require(r2 > r1, "r2", r2, "above r1")
    return 2 * np.pi * L * D_AB * (C1 - C2) / np.log(r2 / r1)


@solver(equation="4 * pi * D_AB * (C1 - C2) / (1 / r1 - 1 / r2)", label="Molar flow rate")
def fick_sphere_rate(
    D_AB: Diffusivity, C1: Concentration, C2: Concentration, r1: Length, r2: Length
) -> MolarRate:
    """Out through a spherical shell: 4 pi D_AB (C1 - C2) / (1/r1 - 1/r2), for r2 > r1.

    >>> round(fick_sphere_rate(1e-5, C1=30, C2=10, r1=0.1, r2=0.2), 7)
    0.0005027
    """
    require(r2 > r1, "r2", r2, "above r1")
    return 4 * np.pi * D_AB * (C1 - C2) / (1 / r1 - 1 / r2)


@solver(equation="D_AB * (p_A1 - p_A2) / (R_u * T * L)", label="Molar flux")
def equimolar_flux(
    D_AB: Diffusivity,
    p_A1: PartialPressure,
    p_A2: PartialPressure,
    T: PositiveTemperature,
    L: Length,
) -> MolarFlux:
    """Equimolar counter-diffusion: N = D_AB (p_A1 - p_A2) / (R_u T L).

    >>> round(equimolar_flux(D_AB=2e-5, p_A1=6e4, p_A2=1e4, T=300, L=0.1), 6)
    0.004009
    """
    return D_AB * (p_A1 - p_A2) / (GAS_CONSTANT * T * L)


@solver(equation="D_AB * p / (R_u * T * L) * ln((p - p_A2) / (p - p_A1))", label="Molar flux")
def stefan_flux(
    D_AB: Diffusivity,
    p_A1: PartialPressure,
    p_A2: PartialPressure,
    T: PositiveTemperature,
    L: Length,
    p: Pressure,
) -> MolarFlux:
    """Through stagnant B: N = D_AB p ln((p - p_A2)/(p - p_A1)) / (R_u T L), for p_A1, p_A2 < p.

    >>> round(stefan_flux(D_AB=2e-5, p_A1=5e4, p_A2=0, T=300, L=0.1, p=1e5), 6)
    0.005558
    """
    require(p_A1 < p, "p_A1", p_A1, "below p")
    require(p_A2 < p, "p_A2", p_A2, "below p")
    return D_AB * molar_concentration(p, T) / L * np.log1p((p_A1 - p_A2) / (p - p_A1))


@solver(
    equation="rho_l * R_u * T * (L2**2 - L1**2) / (2 * M * D_AB * p * ln((p - p_A2) / (p - p_A1)))",
    label="Time",
)
def stefan_time(
    D_AB: Diffusivity,
    p_A1: PartialPressure,
    p_A2: PartialPressure,
    T: PositiveTemperature,
    L1: Length,
    L2: Length,
    p: Pressure,
    rho_l: Density,
    M: MolarMass,
) -> Duration:
    """For the level to fall from L1 to L2 below the mouth: rho_l (L2^2 - L1^2) / (2 M N L).

    N L is `stefan_flux` times its path, and is constant. For L1 <= L2 and p_A2 < p_A1.

    >>> round(stefan_time(2e-5, 5e4, 0, 300, L1=0.1, L2=0.11, p=1e5, rho_l=1000, M=0.018), -3)
    105000.0
    """
    require_within(L1, "L1", L2, "L2")
    require(p_A2 < p_A1, "p_A2", p_A2, "below p_A1")
    return rho_l * (L2**2 - L1**2) / (2 * M * stefan_flux(D_AB, p_A1, p_A2, T, L1, p) * L1)


@solver(equation="erfc(x / (2 * sqrt(D_AB * t)))", label="Concentration ratio")
def diffusion_penetration(x: Distance, t: Duration, D_AB: Diffusivity) -> Number:
    """Into a deep solid, as in carburising: (C - C_i)/(C_s - C_i) = erfc(x / (2 sqrt(D_AB t))).

    >>> round(diffusion_penetration(x=1e-3, t=1e4, D_AB=1e-10), 4)
    0.4795
    """
    return penetration(x, t, D_AB)


@solver(equation="Sh * D_AB / L", label="Mass transfer coefficient")
def mass_transfer_coefficient(Sh: Positive, D_AB: Diffusivity, L: Length) -> Speed:
    """h_m = Sh D_AB / L.

    >>> round(mass_transfer_coefficient(Sh=200, D_AB=2.5e-5, L=0.5), 6)
    0.01
    """
    return Sh * D_AB / L


@solver(equation="h / (rho * cp * Le**(2 / 3))", label="Mass transfer coefficient")
def analogy_mass_coefficient(
    h: FilmCoefficient, rho: Density, cp: SpecificHeat, Le: Positive
) -> Speed:
    """Chilton and Colburn: h_m = h / (rho cp Le^(2/3)), with Le = Sc/Pr.

    >>> round(analogy_mass_coefficient(h=48, rho=1.2, cp=1000, Le=8), 6)
    0.01
    """
    return np.asarray(h / (rho * cp * np.cbrt(Le) ** 2))


@solver(equation="h_m * rho * cp * Le**(2 / 3)", label="Heat transfer coefficient")
def analogy_film_coefficient(
    h_m: Speed, rho: Density, cp: SpecificHeat, Le: Positive
) -> FilmCoefficient:
    """Chilton and Colburn: h = h_m rho cp Le^(2/3).

    >>> round(analogy_film_coefficient(h_m=0.01, rho=1.2, cp=1000, Le=8), 6)
    48.0
    """
    return np.asarray(h_m * rho * cp * np.cbrt(Le) ** 2)


@solver(equation="0.664 * Re**(1 / 2) * Sc**(1 / 3)", label="Sherwood number")
def sherwood_plate_laminar(Re: LaminarRe, Sc: Schmidt) -> Positive:
    """Mean over a plate: Sh = 0.664 Re^(1/2) Sc^(1/3).

    >>> round(sherwood_plate_laminar(Re=1e4, Sc=8), 6)
    132.8
    """
    return nusselt_plate_laminar(Re, 1) * np.cbrt(Sc)


@solver(equation="0.037 * Re**0.8 * Sc**(1 / 3)", label="Sherwood number")
def sherwood_plate_turbulent(Re: TurbulentRe, Sc: Schmidt) -> Positive:
    """Turbulent from the leading edge: Sh = 0.037 Re^0.8 Sc^(1/3).

    >>> round(sherwood_plate_turbulent(Re=1e5, Sc=8), 6)
    740.0
    """
    return nusselt_plate_turbulent(Re, 1) * np.cbrt(Sc)


@solver(equation="(0.037 * Re**0.8 - 871) * Sc**(1 / 3)", label="Sherwood number")
def sherwood_plate_mixed(Re: MixedRe, Sc: Schmidt) -> Positive:
    """Laminar up to Re = 5e5, then turbulent: Sh = (0.037 Re^0.8 - 871) Sc^(1/3).

    >>> round(sherwood_plate_mixed(Re=1e6, Sc=8))
    2927
    """
    return nusselt_plate_mixed(Re, 1) * np.cbrt(Sc)


@solver(equation="0.023 * Re**0.83 * Sc**0.44", label="Sherwood number")
def sherwood_tube_gilliland(
    Re: Annotated[Values, Units("", at_least=2000, at_most=35000)],
    Sc: Annotated[Values, Units("", at_least=0.5, at_most=2.5)],
) -> Positive:
    """Gas in a wetted tube: Sh = 0.023 Re^0.83 Sc^0.44.

    >>> round(sherwood_tube_gilliland(Re=1e4, Sc=1), 2)
    48.05
    """
    return 0.023 * Re**0.83 * Sc**0.44
