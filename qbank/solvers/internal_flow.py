"""Forced convection in smooth round tubes. Friction factors are Darcy's."""

from typing import Annotated

import numpy as np

from qbank.solvers.declare import Units, Values, solver
from qbank.solvers.limits import remaining_share, require_range
from qbank.solvers.quantities import (
    Distance,
    FilmCoefficient,
    Length,
    MassFlow,
    Positive,
    SpecificHeat,
    Temperature,
)

LaminarRe = Annotated[Values, Units("", above=0, at_most=2300)]
TurbulentRe = Annotated[Values, Units("", at_least=1e4)]
PetukhovRe = Annotated[Values, Units("", at_least=3000, at_most=5e6)]
DittusPr = Annotated[Values, Units("", at_least=0.6, at_most=160)]


@solver(equation="3.66", label="Nusselt number")
def nusselt_tube_laminar_wall(Re: LaminarRe) -> Positive:
    """Fully developed, with a uniform wall temperature: Nu = 3.66.

    >>> nusselt_tube_laminar_wall(Re=1500)
    3.66
    """
    return np.full_like(Re, 3.66)


@solver(equation="4.36", label="Nusselt number")
def nusselt_tube_laminar_flux(Re: LaminarRe) -> Positive:
    """Fully developed, with a uniform flux: Nu = 4.36, the printed form of 48/11.

    >>> nusselt_tube_laminar_flux(Re=1500)
    4.36
    """
    return np.full_like(Re, 4.36)


@solver(
    equation="3.66 + 0.0668 * (D / L) * Re * Pr / (1 + 0.04 * (D / L * Re * Pr)**(2 / 3))",
    label="Nusselt number",
)
def nusselt_tube_hausen(Re: LaminarRe, Pr: Positive, D: Length, L: Length) -> Positive:
    """Laminar thermal entry: Nu = 3.66 + 0.0668 Gz / (1 + 0.04 Gz^(2/3)), with Gz = Re Pr D/L.

    >>> round(nusselt_tube_hausen(Re=1000, Pr=100, D=0.01, L=1), 2)
    17.02
    """
    Gz = Re * Pr * D / L
    return np.asarray(3.66 + 0.0668 * Gz / (1 + 0.04 * np.cbrt(Gz) ** 2))


@solver(equation="1.86 * (Re * Pr * D / L)**(1 / 3) * mu_ratio**0.14", label="Nusselt number")
def nusselt_tube_sieder_tate_laminar(
    Re: LaminarRe,
    Pr: Annotated[Values, Units("", at_least=0.48, at_most=16700)],
    D: Length,
    L: Length,
    mu_ratio: Annotated[Values, Units("", at_least=0.0044, at_most=9.75)],
) -> Positive:
    """Laminar entry: Nu = 1.86 (Re Pr D/L)^(1/3) mu_ratio^0.14, for Nu >= 3.72; mu_ratio = mu/mu_s.

    >>> round(nusselt_tube_sieder_tate_laminar(Re=1000, Pr=100, D=0.01, L=1, mu_ratio=1), 6)
    18.6
    """
    Nu = 1.86 * np.cbrt(Re * Pr * D / L) * mu_ratio**0.14
    require_range(Nu, "Nu", at_least=3.72)
    return Nu


@solver(equation="0.023 * Re**0.8 * Pr**0.4", label="Nusselt number")
def nusselt_dittus_boelter_heating(Re: TurbulentRe, Pr: DittusPr) -> Positive:
    """The wall heats the fluid: Nu = 0.023 Re^0.8 Pr^0.4.

    >>> round(nusselt_dittus_boelter_heating(Re=1e5, Pr=32), 6)
    920.0
    """
    return 0.023 * Re**0.8 * Pr**0.4


@solver(equation="0.023 * Re**0.8 * Pr**0.3", label="Nusselt number")
def nusselt_dittus_boelter_cooling(Re: TurbulentRe, Pr: DittusPr) -> Positive:
    """The wall cools the fluid: Nu = 0.023 Re^0.8 Pr^0.3.

    >>> round(nusselt_dittus_boelter_cooling(Re=1e5, Pr=32), 1)
    650.5
    """
    return 0.023 * Re**0.8 * Pr**0.3


@solver(equation="0.023 * Re**0.8 * Pr**(1 / 3)", label="Nusselt number")
def nusselt_tube_colburn(Re: TurbulentRe, Pr: DittusPr) -> Positive:
    """Nu = 0.023 Re^0.8 Pr^(1/3).

    >>> round(nusselt_tube_colburn(Re=1e5, Pr=8), 6)
    460.0
    """
    return 0.023 * Re**0.8 * np.cbrt(Pr)


@solver(equation="0.027 * Re**0.8 * Pr**(1 / 3) * mu_ratio**0.14", label="Nusselt number")
def nusselt_tube_sieder_tate(
    Re: TurbulentRe,
    Pr: Annotated[Values, Units("", at_least=0.7, at_most=16700)],
    mu_ratio: Positive,
) -> Positive:
    """Nu = 0.027 Re^0.8 Pr^(1/3) mu_ratio^0.14, with mu_ratio = mu / mu_s.

    >>> round(nusselt_tube_sieder_tate(Re=1e5, Pr=8, mu_ratio=1), 6)
    540.0
    """
    return 0.027 * Re**0.8 * np.cbrt(Pr) * mu_ratio**0.14


@solver(
    equation="friction_tube_petukhov(Re) / 8 * (Re - 1000) * Pr"
    " / (1 + 12.7 * (friction_tube_petukhov(Re) / 8)**(1 / 2) * (Pr**(2 / 3) - 1))",
    label="Nusselt number",
)
def nusselt_tube_gnielinski(
    Re: PetukhovRe, Pr: Annotated[Values, Units("", at_least=0.5, at_most=2000)]
) -> Positive:
    """Nu = (f/8) (Re - 1000) Pr / (1 + 12.7 (f/8)^(1/2) (Pr^(2/3) - 1)), with Petukhov's f.

    >>> round(nusselt_tube_gnielinski(Re=1e4, Pr=1), 1)
    35.4
    """
    eighth = friction_tube_petukhov(Re) / 8
    return np.asarray(
        eighth * (Re - 1000) * Pr / (1 + 12.7 * np.sqrt(eighth) * (np.cbrt(Pr) ** 2 - 1))
    )


@solver(equation="64 / Re", label="Friction factor")
def friction_tube_laminar(Re: LaminarRe) -> Positive:
    """f = 64 / Re.

    >>> friction_tube_laminar(Re=1600)
    0.04
    """
    return 64 / Re


@solver(equation="0.316 / Re**(1 / 4)", label="Friction factor")
def friction_tube_blasius(Re: Annotated[Values, Units("", at_least=4000, at_most=1e5)]) -> Positive:
    """f = 0.316 / Re^(1/4).

    >>> round(friction_tube_blasius(Re=1e4), 6)
    0.0316
    """
    return 0.316 / Re**0.25


@solver(equation="(0.79 * ln(Re) - 1.64)**-2", label="Friction factor")
def friction_tube_petukhov(Re: PetukhovRe) -> Positive:
    """f = (0.790 ln Re - 1.64)^-2.

    >>> round(friction_tube_petukhov(Re=1e4), 4)
    0.0315
    """
    return (0.790 * np.log(Re) - 1.64) ** -2


@solver(
    equation="T_s - (T_s - T_i) * exp(-h * pi * D * L / (m_dot * cp))", label="Outlet temperature"
)
def tube_outlet_temperature(
    L: Distance,
    D: Length,
    h: FilmCoefficient,
    m_dot: MassFlow,
    cp: SpecificHeat,
    T_i: Temperature,
    T_s: Temperature,
) -> Temperature:
    """Entering at T_i, with the wall at T_s: T = T_s - (T_s - T_i) exp(-h pi D L / (m_dot cp)).

    >>> round(tube_outlet_temperature(5, 0.02, h=1000, m_dot=0.1, cp=4000, T_i=300, T_s=400), 1)
    354.4
    """
    return T_s - (T_s - T_i) * np.exp(-h * np.pi * D * L / (m_dot * cp))


@solver(equation="m_dot * cp / (h * pi * D) * ln((T_s - T_i) / (T_s - T))", label="Tube length")
def tube_length(
    T: Temperature,
    D: Length,
    h: FilmCoefficient,
    m_dot: MassFlow,
    cp: SpecificHeat,
    T_i: Temperature,
    T_s: Temperature,
) -> Distance:
    """For an outlet at T, between T_i and T_s: L = m_dot cp ln((T_s - T_i)/(T_s - T)) / (h pi D).

    >>> round(tube_length(T=350, D=0.02, h=1000, m_dot=0.1, cp=4000, T_i=300, T_s=400), 3)
    4.413
    """
    return m_dot * cp * np.log(1 / remaining_share(T, T_i, T_s, "T_s")) / (h * np.pi * D)
