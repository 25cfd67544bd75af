"""Steady conduction in one dimension: resistances, variable conductivity and heat generation."""

from typing import Annotated

import numpy as np

from qbank.solvers.declare import ROUNDING, Units, Values, require, solver
from qbank.solvers.limits import require_within
from qbank.solvers.quantities import (
    Area,
    AreaResistance,
    Conductivity,
    Distance,
    FilmCoefficient,
    HeatRate,
    Length,
    Resistance,
    Temperature,
)

Generation = Annotated[Values, Units("W/m^3", at_least=0)]
Slope = Annotated[Values, Units("1/K")]


@solver(equation="L / (k * A)", label="Resistance of the wall")
def resistance_wall(L: Length, k: Conductivity, A: Area) -> Resistance:
    """Plane wall: R = L / (k A).

    >>> round(resistance_wall(L=0.2, k=0.8, A=5), 6)
    0.05
    """
    return L / (k * A)


@solver(equation="ln(r2 / r1) / (2 * pi * k * L)", label="Resistance of the cylindrical layer")
def resistance_cylinder(r1: Length, r2: Length, k: Conductivity, L: Length) -> Resistance:
    """Tube wall: R = ln(r2/r1) / (2 pi k L), for r2 >= r1.

    >>> round(resistance_cylinder(r1=0.05, r2=0.1, k=0.05, L=1), 3)
    2.206
    """
    _require_shell(r1, r2)
    return np.log(r2 / r1) / (2 * np.pi * k * L)


@solver(equation="(r2 - r1) / (4 * pi * k * r1 * r2)", label="Resistance of the spherical shell")
def resistance_sphere(r1: Length, r2: Length, k: Conductivity) -> Resistance:
    """Spherical shell: R = (1/r1 - 1/r2) / (4 pi k), for r2 >= r1.

    >>> round(resistance_sphere(r1=0.1, r2=0.2, k=0.5), 4)
    0.7958
    """
    _require_shell(r1, r2)
    return (1 / r1 - 1 / r2) / (4 * np.pi * k)


@solver(equation="1 / (h * A)", label="Surface resistance")
def resistance_film(h: FilmCoefficient, A: Area) -> Resistance:
    """Convection at a surface: R = 1 / (h A).

    >>> resistance_film(h=25, A=2)
    0.02
    """
    return 1 / (h * A)


@solver(equation="R_area / A", label="Thermal resistance")
def resistance_contact(R_area: AreaResistance, A: Area) -> Resistance:
    """A joint or a layer of scale, from its resistance for unit area: R = R_area / A.

    >>> round(resistance_contact(R_area=2e-4, A=0.01), 6)
    0.02
    """
    return R_area / A


@solver(equation="R1 * R2 / (R1 + R2)", label="Resistances in parallel")
def resistance_parallel(R1: Resistance, R2: Resistance) -> Resistance:
    """Two paths side by side: 1/R = 1/R1 + 1/R2. Nest calls for more.

    >>> resistance_parallel(3, 6)
    2.0
    """
    return R1 * R2 / (R1 + R2)


@solver(equation="T1 + (T2 - T1) * x / L", label="Temperature")
def wall_temperature(x: Distance, L: Length, T1: Temperature, T2: Temperature) -> Temperature:
    """In a plane wall, at x from face 1: T = T1 + (T2 - T1) x/L, for x <= L.

    >>> wall_temperature(x=0.05, L=0.2, T1=400, T2=300)
    375.0
    """
    require_within(x, "x", L, "L")
    return T1 + (T2 - T1) * x / L


@solver(equation="T1 + (T2 - T1) * ln(r / r1) / ln(r2 / r1)", label="Temperature")
def cylinder_temperature(
    r: Length, r1: Length, r2: Length, T1: Temperature, T2: Temperature
) -> Temperature:
    """In a tube wall: T = T1 + (T2 - T1) ln(r/r1) / ln(r2/r1), for r1 <= r <= r2.

    >>> round(cylinder_temperature(r=0.02, r1=0.01, r2=0.04, T1=400, T2=300), 6)
    350.0
    """
    _require_in_shell(r, r1, r2)
    return T1 + (T2 - T1) * np.log(r / r1) / np.log(r2 / r1)


@solver(equation="T1 + (T2 - T1) * (1 / r1 - 1 / r) / (1 / r1 - 1 / r2)", label="Temperature")
def sphere_temperature(
    r: Length, r1: Length, r2: Length, T1: Temperature, T2: Temperature
) -> Temperature:
    """In a spherical shell: T = T1 + (T2 - T1) (1/r1 - 1/r) / (1/r1 - 1/r2), for r1 <= r <= r2.

    >>> round(sphere_temperature(r=0.2, r1=0.1, r2=0.3, T1=400, T2=300), 6)
    325.0
    """
    _require_in_shell(r, r1, r2)
    return T1 + (T2 - T1) * (1 / r1 - 1 / r) / (1 / r1 - 1 / r2)


@solver(equation="k0 * (1 + beta * ((T1 + T2) / 2 - T_ref))", label="Mean conductivity")
def mean_conductivity(
    k0: Conductivity, beta: Slope, T1: Temperature, T2: Temperature, T_ref: Temperature
) -> Conductivity:
    """Mean of k = k0 (1 + beta (T - T_ref)) from T1 to T2, for k > 0 at both.

    It gives the exact heat rate in the resistance of a wall, cylinder or sphere.

    >>> round(mean_conductivity(k0=0.8, beta=1e-3, T1=700, T2=300, T_ref=300), 6)
    0.96
    """
    return k0 * (_k_ratio(beta, T1, T_ref) + _k_ratio(beta, T2, T_ref)) / 2


@solver(
    equation="wall_temperature(x, L, T1, T2) if beta == 0 else T_ref"
    " + (sqrt((1 + beta * (T1 - T_ref))**2 * (1 - x / L)"
    " + (1 + beta * (T2 - T_ref))**2 * x / L) - 1) / beta",
    label="Temperature",
)
def variable_k_wall_temperature(
    x: Distance, L: Length, T1: Temperature, T2: Temperature, beta: Slope, T_ref: Temperature
) -> Temperature:
    """In a wall with k = k0 (1 + beta (T - T_ref)), where k^2 is linear in x; x <= L, k > 0.

    >>> round(variable_k_wall_temperature(0.1, 0.2, T1=700, T2=300, beta=1e-3, T_ref=300), 1)
    516.6
    """
    require_within(x, "x", L, "L")
    k1, k2 = _k_ratio(beta, T1, T_ref), _k_ratio(beta, T2, T_ref)
    k = np.sqrt(k1**2 + (k2**2 - k1**2) * x / L)
    return T1 + (T2 - T1) * (x / L) * (k1 + k2) / (k1 + k)


@solver(equation="k / h", label="Critical radius")
def critical_radius_cylinder(k: Conductivity, h: FilmCoefficient) -> Length:
    """Outer radius at which an insulated cylinder loses the most heat: r = k / h.

    >>> round(critical_radius_cylinder(k=0.172, h=2.8), 5)
    0.06143
    """
    return k / h


@solver(equation="2 * k / h", label="Critical radius")
def critical_radius_sphere(k: Conductivity, h: FilmCoefficient) -> Length:
    """Outer radius at which an insulated sphere loses the most heat: r = 2 k / h.

    >>> round(critical_radius_sphere(k=0.04, h=10), 6)
    0.008
    """
    return 2 * k / h


@solver(equation="2 * pi * L * (T1 - T_inf) / (ln(r2 / r1) / k + 1 / (h * r2))", label="Heat rate")
def insulated_cylinder_heat_rate(
    r1: Length,
    r2: Length,
    k: Conductivity,
    h: FilmCoefficient,
    L: Length,
    T1: Temperature,
    T_inf: Temperature,
) -> HeatRate:
    """Through lagging and its film: Q = 2 pi L (T1 - T_inf) / (ln(r2/r1)/k + 1/(h r2)); r2 >= r1.

    >>> round(insulated_cylinder_heat_rate(0.025, 0.05, k=0.1, h=5, L=1, T1=400, T_inf=300), 2)
    57.48
    """
    film = resistance_film(h, 2 * np.pi * r2 * L)
    return (T1 - T_inf) / (resistance_cylinder(r1, r2, k, L) + film)


@solver(
    equation="4 * pi * (T1 - T_inf) / ((r2 - r1) / (k * r1 * r2) + 1 / (h * r2**2))",
    label="Heat rate",
)
def insulated_sphere_heat_rate(
    r1: Length, r2: Length, k: Conductivity, h: FilmCoefficient, T1: Temperature, T_inf: Temperature
) -> HeatRate:
    """Through a shell and its film: Q = 4 pi (T1 - T_inf) / ((1/r1 - 1/r2)/k + 1/(h r2^2)).

    >>> round(insulated_sphere_heat_rate(0.1, 0.2, k=0.1, h=5, T1=400, T_inf=300), 2)
    22.85
    """
    film = resistance_film(h, 4 * np.pi * r2**2)
    return (T1 - T_inf) / (resistance_sphere(r1, r2, k) + film)


@solver(equation="T_s + q_gen * (L**2 - x**2) / (2 * k)", label="Temperature")
def generation_wall_temperature(
    x: Distance, L: Length, q_gen: Generation, k: Conductivity, T_s: Temperature
) -> Temperature:
    """At x from the mid-plane of a wall of half-thickness L: T = T_s + q_gen (L^2 - x^2) / (2 k).

    >>> round(generation_wall_temperature(x=0, L=0.02, q_gen=1e6, k=20, T_s=350), 6)
    360.0
    """
    require_within(x, "x", L, "L")
    return T_s + q_gen * (L**2 - x**2) / (2 * k)


@solver(equation="T_s + q_gen * (R**2 - r**2) / (4 * k)", label="Temperature")
def generation_cylinder_temperature(
    r: Distance, R: Length, q_gen: Generation, k: Conductivity, T_s: Temperature
) -> Temperature:
    """In a long solid cylinder: T = T_s + q_gen (R^2 - r^2) / (4 k), for r <= R.

    >>> round(generation_cylinder_temperature(r=0, R=0.02, q_gen=1e6, k=20, T_s=350), 6)
    355.0
    """
    require_within(r, "r", R, "R")
    return T_s + q_gen * (R**2 - r**2) / (4 * k)


@solver(equation="T_s + q_gen * (R**2 - r**2) / (6 * k)", label="Temperature")
def generation_sphere_temperature(
    r: Distance, R: Length, q_gen: Generation, k: Conductivity, T_s: Temperature
) -> Temperature:
    """In a solid sphere: T = T_s + q_gen (R^2 - r^2) / (6 k), for r <= R.

    >>> round(generation_sphere_temperature(r=0, R=0.03, q_gen=1e6, k=20, T_s=350), 6)
    357.5
    """
    require_within(r, "r", R, "R")
    return T_s + q_gen * (R**2 - r**2) / (6 * k)


@solver(equation="T_inf + q_gen * Lc / h", label="Surface temperature")
def generation_surface_temperature(
    Lc: Length, q_gen: Generation, h: FilmCoefficient, T_inf: Temperature
) -> Temperature:
    """Cooled surface of a generating body with Lc = volume / area: T = T_inf + q_gen Lc / h.

    >>> round(generation_surface_temperature(Lc=0.01, q_gen=1e6, h=500, T_inf=300), 6)
    320.0
    """
    return T_inf + q_gen * Lc / h


@solver(equation="T1 + (T2 - T1) * x / L + q_gen * x * (L - x) / (2 * k)", label="Temperature")
def generation_asymmetric_temperature(
    x: Distance, L: Length, q_gen: Generation, k: Conductivity, T1: Temperature, T2: Temperature
) -> Temperature:
    """At x from face 1 of a wall of full thickness L: T1 + (T2 - T1) x/L + q_gen x (L - x)/(2 k).

    >>> round(generation_asymmetric_temperature(0.02, 0.04, q_gen=1e6, k=20, T1=350, T2=360), 6)
    365.0
    """
    return wall_temperature(x, L, T1, T2) + q_gen * x * (L - x) / (2 * k)


@solver(equation="L / 2 + k * (T2 - T1) / (q_gen * L)", label="Position of the highest temperature")
def generation_peak_position(
    L: Length, q_gen: Generation, k: Conductivity, T1: Temperature, T2: Temperature
) -> Distance:
    """Hottest plane of that wall: x = L/2 + k (T2 - T1) / (q_gen L), which must lie inside it.

    >>> round(generation_peak_position(L=0.04, q_gen=1e6, k=20, T1=350, T2=360), 6)
    0.025
    """
    x = L / 2 + k * (T2 - T1) / (q_gen * L)
    require(np.abs(x / L - 0.5) <= 0.5 + ROUNDING, "the peak's x/L", x / L, "from 0 to 1")
    return np.clip(x, 0, L)


def _require_shell(r1: Values, r2: Values) -> None:
    require_within(r1, "r1", r2, "r2")


def _require_in_shell(r: Values, r1: Values, r2: Values) -> None:
    require_within(r1, "r1", r, "r")
    require_within(r, "r", r2, "r2")


def _k_ratio(beta: Values, T: Values, T_ref: Values) -> Values:
    ratio = 1 + beta * (T - T_ref)
    require(ratio > 0, "k/k0", ratio, "above 0")
    return ratio
