"""Free convection. Ra and the mean Nu are based on the height or diameter, unless stated."""

from typing import Annotated

import numpy as np

from qbank.solvers.declare import Units, Values, solver
from qbank.solvers.quantities import Length, Positive

ChurchillRa = Annotated[Values, Units("", at_least=0.1, at_most=1e12)]


@solver(
    equation="(0.825 + 0.387 * Ra**(1 / 6) / (1 + (0.492 / Pr)**(9 / 16))**(8 / 27))**2",
    label="Nusselt number",
)
def nusselt_free_vertical_plate(Ra: ChurchillRa, Pr: Positive) -> Positive:
    """Churchill and Chu: Nu = (0.825 + 0.387 Ra^(1/6) / (1 + (0.492/Pr)^(9/16))^(8/27))^2.

    >>> round(nusselt_free_vertical_plate(Ra=1.813e9, Pr=0.69))
    147
    """
    return (0.825 + 0.387 * Ra ** (1 / 6) / _prandtl_factor(0.492, Pr) ** (8 / 27)) ** 2


@solver(equation="0.59 * Ra**(1 / 4)", label="Nusselt number")
def nusselt_free_vertical_laminar(
    Ra: Annotated[Values, Units("", at_least=1e4, at_most=1e9)],
) -> Positive:
    """Vertical plate or thick cylinder: Nu = 0.59 Ra^(1/4).

    >>> round(nusselt_free_vertical_laminar(Ra=1e8), 6)
    59.0
    """
    return 0.59 * Ra**0.25


@solver(equation="0.1 * Ra**(1 / 3)", label="Nusselt number")
def nusselt_free_vertical_turbulent(
    Ra: Annotated[Values, Units("", at_least=1e9, at_most=1e13)],
) -> Positive:
    """Vertical plate or thick cylinder: Nu = 0.10 Ra^(1/3).

    >>> round(nusselt_free_vertical_turbulent(Ra=1e12), 6)
    1000.0
    """
    return 0.10 * np.cbrt(Ra)


@solver(equation="0.54 * Ra**(1 / 4) if Ra <= 1e7 else 0.15 * Ra**(1 / 3)", label="Nusselt number")
def nusselt_free_hot_face_up(
    Ra: Annotated[Values, Units("", at_least=1e4, at_most=1e11)],
) -> Positive:
    """Or cold face down, on area/perimeter: 0.54 Ra^(1/4) up to Ra = 1e7, then 0.15 Ra^(1/3).

    >>> round(nusselt_free_hot_face_up(Ra=1e9), 6)
    150.0
    """
    return np.where(Ra <= 1e7, 0.54 * Ra**0.25, 0.15 * np.cbrt(Ra))


@solver(equation="0.27 * Ra**(1 / 4)", label="Nusselt number")
def nusselt_free_hot_face_down(
    Ra: Annotated[Values, Units("", at_least=1e5, at_most=1e10)],
) -> Positive:
    """Or cold face up, on area/perimeter: Nu = 0.27 Ra^(1/4).

    >>> round(nusselt_free_hot_face_down(Ra=1e8), 6)
    27.0
    """
    return 0.27 * Ra**0.25


@solver(
    equation="(0.6 + 0.387 * Ra**(1 / 6) / (1 + (0.559 / Pr)**(9 / 16))**(8 / 27))**2",
    label="Nusselt number",
)
def nusselt_free_horizontal_cylinder(
    Ra: Annotated[Values, Units("", at_least=1e-5, at_most=1e12)], Pr: Positive
) -> Positive:
    """Churchill and Chu: Nu = (0.60 + 0.387 Ra^(1/6) / (1 + (0.559/Pr)^(9/16))^(8/27))^2.

    >>> round(nusselt_free_horizontal_cylinder(Ra=5.073e6, Pr=0.697))
    23
    """
    return (0.60 + 0.387 * Ra ** (1 / 6) / _prandtl_factor(0.559, Pr) ** (8 / 27)) ** 2


@solver(equation="0.48 * Ra**(1 / 4) if Ra < 1e7 else 0.125 * Ra**0.333", label="Nusselt number")
def nusselt_free_cylinder_morgan(
    Ra: Annotated[Values, Units("", at_least=1e4, at_most=1e12)],
) -> Positive:
    """Horizontal cylinder: Nu = 0.48 Ra^(1/4) below Ra = 1e7, then 0.125 Ra^0.333.

    >>> round(nusselt_free_cylinder_morgan(Ra=1e4), 6)
    4.8
    """
    return np.where(Ra < 1e7, 0.48 * Ra**0.25, 0.125 * Ra**0.333)


@solver(
    equation="2 + 0.589 * Ra**(1 / 4) / (1 + (0.469 / Pr)**(9 / 16))**(4 / 9)",
    label="Nusselt number",
)
def nusselt_free_sphere(
    Ra: Annotated[Values, Units("", at_least=0, at_most=1e11)],
    Pr: Annotated[Values, Units("", at_least=0.69)],
) -> Positive:
    """Churchill: Nu = 2 + 0.589 Ra^(1/4) / (1 + (0.469/Pr)^(9/16))^(4/9).

    >>> round(nusselt_free_sphere(Ra=1e4, Pr=0.7), 2)
    6.54
    """
    return 2 + 0.589 * Ra**0.25 / _prandtl_factor(0.469, Pr) ** (4 / 9)


@solver(
    equation="(576 / (Ra * S / L)**2 + 2.87 / (Ra * S / L)**(1 / 2))**(-1 / 2)",
    label="Nusselt number",
)
def nusselt_free_channel_isothermal(Ra: Positive, S: Length, L: Length) -> Positive:
    """Upright plates S apart, on S: Nu = (576/E^2 + 2.87/E^(1/2))^(-1/2), with E = Ra S/L.

    >>> round(nusselt_free_channel_isothermal(Ra=1000, S=0.01, L=0.1), 3)
    1.704
    """
    elenbaas = Ra * S / L
    return (576 / elenbaas**2 + 2.87 / np.sqrt(elenbaas)) ** -0.5


@solver(
    equation="(48 / (Ra_flux * S / L) + 2.51 / (Ra_flux * S / L)**0.4)**(-1 / 2)",
    label="Nusselt number",
)
def nusselt_free_channel_isoflux(Ra_flux: Positive, S: Length, L: Length) -> Positive:
    """At the top of plates of uniform flux: Nu = (48/E + 2.51/E^0.4)^(-1/2), E = Ra_flux S/L.

    Ra_flux = g beta q S^4 Pr / (k nu^2), and Nu = q S / (k (T_top - T_inf)).

    >>> round(nusselt_free_channel_isoflux(Ra_flux=320, S=0.01, L=0.1), 4)
    0.6856
    """
    elenbaas = Ra_flux * S / L
    return (48 / elenbaas + 2.51 / elenbaas**0.4) ** -0.5


def _prandtl_factor(scale: float, Pr: Values) -> Values:
    return 1 + (scale / Pr) ** (9 / 16)
