"""Dimensionless groups, and the quantities that go into them."""

from typing import Annotated

import numpy as np

from qbank.solvers.constants import GRAVITY
from qbank.solvers.declare import Units, Values, solver
from qbank.solvers.quantities import (
    Area,
    Conductivity,
    Density,
    Difference,
    Diffusivity,
    FilmCoefficient,
    Length,
    MassFlow,
    NonNegative,
    Positive,
    SpecificHeat,
    Speed,
    Temperature,
    Time,
    Viscosity,
)

Expansivity = Annotated[Values, Units("1/K", above=0)]


@solver(equation="V * L / nu", label="Reynolds number")
def reynolds(V: Speed, L: Length, nu: Diffusivity) -> Positive:
    """Re = V L / nu.

    >>> round(reynolds(V=3, L=0.5, nu=1.5e-5))
    100000
    """
    return V * L / nu


@solver(equation="4 * m_dot / (pi * D * mu)", label="Reynolds number")
def reynolds_tube(m_dot: MassFlow, D: Length, mu: Viscosity) -> Positive:
    """In a round tube, from the mass flow: Re = 4 m_dot / (pi D mu).

    >>> round(reynolds_tube(m_dot=0.2, D=0.02, mu=1e-3))
    12732
    """
    return 4 * m_dot / (np.pi * D * mu)


@solver(equation="mu * cp / k", label="Prandtl number")
def prandtl(mu: Viscosity, cp: SpecificHeat, k: Conductivity) -> Positive:
    """Pr = mu cp / k.

    >>> round(prandtl(mu=1e-3, cp=4200, k=0.6), 6)
    7.0
    """
    return mu * cp / k


@solver(equation="h * L / k", label="Nusselt number")
def nusselt(h: FilmCoefficient, L: Length, k: Conductivity) -> Positive:
    """Nu = h L / k, with the fluid's k.

    >>> round(nusselt(h=15, L=0.2, k=0.03), 6)
    100.0
    """
    return h * L / k


@solver(equation="Nu * k / L", label="Heat transfer coefficient")
def film_coefficient(Nu: Positive, k: Conductivity, L: Length) -> FilmCoefficient:
    """h = Nu k / L.

    >>> round(film_coefficient(Nu=100, k=0.03, L=0.2), 6)
    15.0
    """
    return Nu * k / L


@solver(equation="h * L / k", label="Biot number")
def biot(h: FilmCoefficient, L: Length, k: Conductivity) -> Positive:
    """Bi = h L / k, with the solid's k.

    >>> round(biot(h=100, L=0.02, k=40), 6)
    0.05
    """
    return h * L / k


@solver(equation="alpha * t / L**2", label="Fourier number")
def fourier(alpha: Diffusivity, t: Time, L: Length) -> NonNegative:
    """Fo = alpha t / L^2.

    >>> round(fourier(alpha=1e-5, t=500, L=0.1), 6)
    0.5
    """
    return alpha * t / L**2


@solver(equation="g * beta * abs(dT) * L**3 / nu**2", label="Grashof number")
def grashof(beta: Expansivity, dT: Difference, L: Length, nu: Diffusivity) -> NonNegative:
    """Gr = g beta abs(dT) L^3 / nu^2.

    >>> round(grashof(beta=0.003, dT=40, L=0.1, nu=2e-5))
    2943000
    """
    return GRAVITY * beta * np.abs(dT) * L**3 / nu**2


@solver(equation="g * beta * abs(dT) * L**3 * Pr / nu**2", label="Rayleigh number")
def rayleigh(
    beta: Expansivity, dT: Difference, L: Length, nu: Diffusivity, Pr: Positive
) -> NonNegative:
    """Ra = Gr Pr = g beta abs(dT) L^3 Pr / nu^2.

    >>> round(rayleigh(beta=0.003, dT=40, L=0.1, nu=2e-5, Pr=0.7))
    2060100
    """
    return grashof(beta, dT, L, nu) * Pr


@solver(equation="h / (rho * V * cp)", label="Stanton number")
def stanton(h: FilmCoefficient, rho: Density, V: Speed, cp: SpecificHeat) -> Positive:
    """St = h / (rho V cp).

    >>> round(stanton(h=24, rho=1.2, V=10, cp=1000), 6)
    0.002
    """
    return h / (rho * V * cp)


@solver(equation="V * L / alpha", label="Péclet number")
def peclet(V: Speed, L: Length, alpha: Diffusivity) -> Positive:
    """Pe = Re Pr = V L / alpha.

    >>> round(peclet(V=2, L=0.1, alpha=2e-5))
    10000
    """
    return V * L / alpha


@solver(equation="Re * Pr * D / L", label="Graetz number")
def graetz(Re: Positive, Pr: Positive, D: Length, L: Length) -> Positive:
    """Gz = Re Pr D / L.

    >>> round(graetz(Re=1000, Pr=5, D=0.01, L=2), 6)
    25.0
    """
    return Re * Pr * D / L


@solver(equation="nu / D_AB", label="Schmidt number")
def schmidt(nu: Diffusivity, D_AB: Diffusivity) -> Positive:
    """Sc = nu / D_AB.

    >>> round(schmidt(nu=1.5e-5, D_AB=2.5e-5), 6)
    0.6
    """
    return nu / D_AB


@solver(equation="alpha / D_AB", label="Lewis number")
def lewis(alpha: Diffusivity, D_AB: Diffusivity) -> Positive:
    """Le = alpha / D_AB.

    >>> round(lewis(alpha=2.2e-5, D_AB=2.5e-5), 6)
    0.88
    """
    return alpha / D_AB


@solver(equation="h_m * L / D_AB", label="Sherwood number")
def sherwood(h_m: Speed, L: Length, D_AB: Diffusivity) -> Positive:
    """Sh = h_m L / D_AB.

    >>> round(sherwood(h_m=0.01, L=0.5, D_AB=2.5e-5), 6)
    200.0
    """
    return h_m * L / D_AB


@solver(equation="k / (rho * cp)", label="Thermal diffusivity")
def thermal_diffusivity(k: Conductivity, rho: Density, cp: SpecificHeat) -> Diffusivity:
    """alpha = k / (rho cp).

    >>> thermal_diffusivity(k=40, rho=8000, cp=500)
    1e-05
    """
    return k / (rho * cp)


@solver(equation="4 * A / P", label="Hydraulic diameter")
def hydraulic_diameter(A: Area, P: Length) -> Length:
    """D = 4 A / P, with the wetted perimeter P.

    >>> round(hydraulic_diameter(A=0.06, P=1), 6)
    0.24
    """
    return 4 * A / P


@solver(equation="(T_s + T_inf) / 2", label="Film temperature")
def film_temperature(T_s: Temperature, T_inf: Temperature) -> Temperature:
    """T = (T_s + T_inf) / 2.

    >>> film_temperature(T_s=400, T_inf=300)
    350.0
    """
    return (T_s + T_inf) / 2
