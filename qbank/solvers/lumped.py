"""Bodies that heat or cool at one uniform temperature. Lc is volume over surface area."""

from typing import Annotated

import numpy as np

from qbank.solvers.declare import Units, Values, solver
from qbank.solvers.limits import remaining_share, require_range
from qbank.solvers.quantities import (
    Conductivity,
    Density,
    Duration,
    FilmCoefficient,
    Length,
    SpecificHeat,
    Temperature,
    Time,
)

Mass = Annotated[Values, Units("kg", above=0)]
Energy = Annotated[Values, Units("J")]


@solver(equation="rho * cp * Lc / h", label="Time constant")
def lumped_time_constant(
    rho: Density, cp: SpecificHeat, Lc: Length, h: FilmCoefficient, k: Conductivity
) -> Duration:
    """tau = rho cp Lc / h, for Bi = h Lc / k <= 0.1.

    >>> round(lumped_time_constant(rho=8000, cp=500, Lc=0.002, h=100, k=40), 6)
    80.0
    """
    require_range(h * Lc / k, "Bi", at_most=0.1)
    return rho * cp * Lc / h


@solver(equation="T_inf + (T_i - T_inf) * exp(-t / tau)", label="Temperature")
def lumped_temperature(t: Time, tau: Duration, T_i: Temperature, T_inf: Temperature) -> Temperature:
    """T = T_inf + (T_i - T_inf) exp(-t/tau).

    >>> round(lumped_temperature(t=80, tau=80, T_i=400, T_inf=300), 2)
    336.79
    """
    return T_inf + (T_i - T_inf) * np.exp(-t / tau)


@solver(equation="tau * ln((T_i - T_inf) / (T - T_inf))", label="Time")
def lumped_time(T: Temperature, tau: Duration, T_i: Temperature, T_inf: Temperature) -> Time:
    """Time to reach T, which lies from T_i towards T_inf: t = tau ln((T_i - T_inf) / (T - T_inf)).

    >>> round(lumped_time(T=350, tau=80, T_i=400, T_inf=300), 2)
    55.45
    """
    return tau * np.log(1 / remaining_share(T, T_i, T_inf, "T_inf"))


@solver(equation="mass * cp * (T_i - T_inf) * (1 - exp(-t / tau))", label="Heat transferred")
def lumped_heat(
    t: Time, tau: Duration, mass: Mass, cp: SpecificHeat, T_i: Temperature, T_inf: Temperature
) -> Energy:
    """Heat lost by time t, negative if gained: Q = mass cp (T_i - T_inf) (1 - exp(-t/tau)).

    >>> round(lumped_heat(t=80, tau=80, mass=2, cp=500, T_i=400, T_inf=300))
    63212
    """
    return mass * cp * (T_inf - T_i) * np.expm1(-t / tau)
