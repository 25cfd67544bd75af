"""Exact transient conduction in a wall, long cylinder or sphere, in place of the Heisler charts.

Bi and Fo are based on the half-thickness or the radius. `position` runs from 0 at the centre to 1
at the surface, and theta = (T - T_inf) / (T_i - T_inf).
"""

from typing import Annotated

import numpy as np

from qbank.solvers.declare import Units, Values, solver
from qbank.solvers.quantities import Fraction, NonNegative, Number, Positive
from qbank.solvers.series import CYLINDER, SPHERE, WALL

Biot = Annotated[Values, Units("", at_least=1e-6, at_most=1e9)]
Theta = Annotated[Values, Units("", above=0, at_most=1)]

CENTRE = np.zeros(())


@solver(
    relation=r"\theta(\mathrm{Bi}, \mathrm{Fo}, X)"
    r" = \sum_n C_n e^{-\zeta_n^2 \mathrm{Fo}} \cos(\zeta_n X)",
    symbol=r"\theta",
    label="Dimensionless temperature",
)
def transient_wall_theta(Bi: Biot, Fo: NonNegative, position: Fraction = CENTRE) -> Fraction:
    """theta = sum of C exp(-z^2 Fo) cos(z position), for Fo = 0 or Fo >= 0.001.

    >>> round(transient_wall_theta(Bi=1, Fo=1), 3)
    0.534
    """
    return WALL.theta(Bi, Fo, position)


@solver(
    relation=r"\phi(\mathrm{Bi}, \mathrm{Fo}) = 1"
    r" - \sum_n C_n e^{-\zeta_n^2 \mathrm{Fo}} \frac{\sin\zeta_n}{\zeta_n}",
    symbol=r"\phi",
    label="Fraction of the heat transferred",
)
def transient_wall_heat_fraction(Bi: Biot, Fo: NonNegative) -> Fraction:
    """Q/Q_max = 1 - sum of C exp(-z^2 Fo) sin(z)/z, for Fo = 0 or Fo >= 0.001.

    >>> round(transient_wall_heat_fraction(Bi=1, Fo=1), 3)
    0.53
    """
    return 1 - WALL.theta(Bi, Fo, None)


@solver(
    relation=r"\mathrm{Fo}(\mathrm{Bi}, \theta, X) \text{ solves } \theta"
    r" = \sum_n C_n e^{-\zeta_n^2 \mathrm{Fo}} \cos(\zeta_n X)",
    symbol=r"\mathrm{Fo}",
    label="Fourier number",
)
def transient_wall_fourier(Bi: Biot, theta: Theta, position: Fraction = CENTRE) -> NonNegative:
    """The Fo, 0.001 or more, at which the full series falls to theta.

    >>> round(transient_wall_fourier(Bi=1, theta=0.534), 2)
    1.0
    """
    return WALL.fourier(Bi, theta, position)


@solver(
    relation=r"\zeta_1 \tan(\zeta_1) = \mathrm{Bi}", symbol=r"\zeta_1", label="First eigenvalue"
)
def transient_wall_eigenvalue(Bi: Biot) -> Positive:
    """The first root z of z tan z = Bi.

    >>> round(transient_wall_eigenvalue(Bi=1), 4)
    0.8603
    """
    return WALL.eigenvalue(Bi)


@solver(
    equation="4 * sin(transient_wall_eigenvalue(Bi)) / (2 * transient_wall_eigenvalue(Bi)"
    " + sin(2 * transient_wall_eigenvalue(Bi)))",
    label="First coefficient",
)
def transient_wall_coefficient(Bi: Biot) -> Positive:
    """The first coefficient: C = 4 sin z / (2 z + sin 2z).

    >>> round(transient_wall_coefficient(Bi=1), 4)
    1.1191
    """
    return WALL.coefficient(Bi)


@solver(
    relation=r"\theta(\mathrm{Bi}, \mathrm{Fo}, X)"
    r" = \sum_n C_n e^{-\zeta_n^2 \mathrm{Fo}} J_0(\zeta_n X)",
    symbol=r"\theta",
    label="Dimensionless temperature",
)
def transient_cylinder_theta(Bi: Biot, Fo: NonNegative, position: Fraction = CENTRE) -> Fraction:
    """theta = sum of C exp(-z^2 Fo) J0(z position), for Fo = 0 or Fo >= 0.001.

    >>> round(transient_cylinder_theta(Bi=1, Fo=1), 3)
    0.249
    """
    return CYLINDER.theta(Bi, Fo, position)


@solver(
    relation=r"\phi(\mathrm{Bi}, \mathrm{Fo}) = 1"
    r" - \sum_n C_n e^{-\zeta_n^2 \mathrm{Fo}} \frac{2 J_1(\zeta_n)}{\zeta_n}",
    symbol=r"\phi",
    label="Fraction of the heat transferred",
)
def transient_cylinder_heat_fraction(Bi: Biot, Fo: NonNegative) -> Fraction:
    """Q/Q_max = 1 - sum of C exp(-z^2 Fo) 2 J1(z)/z, for Fo = 0 or Fo >= 0.001.

    >>> round(transient_cylinder_heat_fraction(Bi=1, Fo=1), 3)
    0.797
    """
    return 1 - CYLINDER.theta(Bi, Fo, None)


@solver(
    relation=r"\mathrm{Fo}(\mathrm{Bi}, \theta, X) \text{ solves } \theta"
    r" = \sum_n C_n e^{-\zeta_n^2 \mathrm{Fo}} J_0(\zeta_n X)",
    symbol=r"\mathrm{Fo}",
    label="Fourier number",
)
def transient_cylinder_fourier(Bi: Biot, theta: Theta, position: Fraction = CENTRE) -> NonNegative:
    """The Fo, 0.001 or more, at which the full series falls to theta.

    >>> round(transient_cylinder_fourier(Bi=1, theta=0.249), 2)
    1.0
    """
    return CYLINDER.fourier(Bi, theta, position)


@solver(
    relation=r"\zeta_1 J_1(\zeta_1) = \mathrm{Bi}\,J_0(\zeta_1)",
    symbol=r"\zeta_1",
    label="First eigenvalue",
)
def transient_cylinder_eigenvalue(Bi: Biot) -> Positive:
    """The first root z of z J1(z) = Bi J0(z).

    >>> round(transient_cylinder_eigenvalue(Bi=1), 4)
    1.2558
    """
    return CYLINDER.eigenvalue(Bi)


@solver(
    equation="2 * bessel_j1(transient_cylinder_eigenvalue(Bi))"
    " / (transient_cylinder_eigenvalue(Bi)"
    " * (bessel_j0(transient_cylinder_eigenvalue(Bi))**2"
    " + bessel_j1(transient_cylinder_eigenvalue(Bi))**2))",
    label="First coefficient",
)
def transient_cylinder_coefficient(Bi: Biot) -> Positive:
    """The first coefficient: C = 2 J1(z) / (z (J0(z)^2 + J1(z)^2)).

    >>> round(transient_cylinder_coefficient(Bi=1), 4)
    1.2071
    """
    return CYLINDER.coefficient(Bi)


@solver(
    relation=r"\theta(\mathrm{Bi}, \mathrm{Fo}, X)"
    r" = \sum_n C_n e^{-\zeta_n^2 \mathrm{Fo}} \frac{\sin(\zeta_n X)}{\zeta_n X}",
    symbol=r"\theta",
    label="Dimensionless temperature",
)
def transient_sphere_theta(Bi: Biot, Fo: NonNegative, position: Fraction = CENTRE) -> Fraction:
    """theta = sum of C exp(-z^2 Fo) sin(z position)/(z position), for Fo = 0 or Fo >= 0.001.

    >>> round(transient_sphere_theta(Bi=1, Fo=1), 3)
    0.108
    """
    return SPHERE.theta(Bi, Fo, position)


@solver(
    relation=r"\phi(\mathrm{Bi}, \mathrm{Fo}) = 1"
    r" - \sum_n C_n e^{-\zeta_n^2 \mathrm{Fo}}"
    r" \frac{3 (\sin\zeta_n - \zeta_n \cos\zeta_n)}{\zeta_n^3}",
    symbol=r"\phi",
    label="Fraction of the heat transferred",
)
def transient_sphere_heat_fraction(Bi: Biot, Fo: NonNegative) -> Fraction:
    """Q/Q_max = 1 - sum of C exp(-z^2 Fo) 3 (sin z - z cos z)/z^3, for Fo = 0 or Fo >= 0.001.

    >>> round(transient_sphere_heat_fraction(Bi=1, Fo=1), 3)
    0.916
    """
    return 1 - SPHERE.theta(Bi, Fo, None)


@solver(
    relation=r"\mathrm{Fo}(\mathrm{Bi}, \theta, X) \text{ solves } \theta"
    r" = \sum_n C_n e^{-\zeta_n^2 \mathrm{Fo}} \frac{\sin(\zeta_n X)}{\zeta_n X}",
    symbol=r"\mathrm{Fo}",
    label="Fourier number",
)
def transient_sphere_fourier(Bi: Biot, theta: Theta, position: Fraction = CENTRE) -> NonNegative:
    """The Fo, 0.001 or more, at which the full series falls to theta.

    >>> round(transient_sphere_fourier(Bi=1, theta=0.108), 2)
    1.0
    """
    return SPHERE.fourier(Bi, theta, position)


@solver(
    relation=r"1 - \zeta_1 \cot(\zeta_1) = \mathrm{Bi}", symbol=r"\zeta_1", label="First eigenvalue"
)
def transient_sphere_eigenvalue(Bi: Biot) -> Positive:
    """The first root z of 1 - z cot z = Bi.

    >>> round(transient_sphere_eigenvalue(Bi=1), 4)
    1.5708
    """
    return SPHERE.eigenvalue(Bi)


@solver(
    equation="4 * (sin(transient_sphere_eigenvalue(Bi))"
    " - transient_sphere_eigenvalue(Bi) * cos(transient_sphere_eigenvalue(Bi)))"
    " / (2 * transient_sphere_eigenvalue(Bi) - sin(2 * transient_sphere_eigenvalue(Bi)))",
    label="First coefficient",
)
def transient_sphere_coefficient(Bi: Biot) -> Positive:
    """The first coefficient: C = 4 (sin z - z cos z) / (2 z - sin 2z).

    >>> round(transient_sphere_coefficient(Bi=1), 4)
    1.2732
    """
    return SPHERE.coefficient(Bi)


@solver(symbol="J_0", label="Bessel function")
def bessel_j0(z: Number) -> Number:
    """J0(z), for the one-term solution of a cylinder.

    >>> round(bessel_j0(1), 4)
    0.7652
    """
    return CYLINDER.functions(z)[0]


@solver(symbol="J_1", label="Bessel function")
def bessel_j1(z: Number) -> Number:
    """J1(z), for the one-term solution of a cylinder.

    >>> round(bessel_j1(1), 4)
    0.4401
    """
    return CYLINDER.functions(z)[1]
