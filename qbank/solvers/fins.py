"""Fins and thermowells. P is the perimeter, A the cross-section, and M = sqrt(h P k A)."""

from typing import Annotated

import numpy as np

from qbank.solvers.declare import Units, Values, require, solver
from qbank.solvers.limits import require_within
from qbank.solvers.quantities import (
    Area,
    Conductivity,
    Distance,
    FilmCoefficient,
    Fraction,
    HeatRate,
    Length,
    Positive,
    Temperature,
)

FinParameter = Annotated[Values, Units("1/m", above=0)]
ErrorShare = Annotated[Values, Units("", above=0, at_most=1)]


@solver(equation="sqrt(h * P / (k * A))", label="Fin parameter")
def fin_parameter(h: FilmCoefficient, P: Length, k: Conductivity, A: Area) -> FinParameter:
    """Fin of uniform section: m = sqrt(h P / (k A)).

    >>> round(fin_parameter(h=50, P=0.04, k=200, A=1e-4), 6)
    10.0
    """
    return np.sqrt(h * P / (k * A))


@solver(equation="L + A / P", label="Corrected length")
def fin_corrected_length(L: Length, P: Length, A: Area) -> Length:
    """Length at which an adiabatic tip stands in for a convecting one: L + A/P.

    >>> round(fin_corrected_length(L=0.1, P=0.04, A=1e-4), 6)
    0.1025
    """
    return L + A / P


@solver(equation="sqrt(h * P * k * A) * (T_base - T_inf)", label="Heat rate of the fin")
def fin_heat_rate_infinite(
    h: FilmCoefficient, P: Length, k: Conductivity, A: Area, T_base: Temperature, T_inf: Temperature
) -> HeatRate:
    """Very long fin: Q = M (T_base - T_inf).

    >>> round(fin_heat_rate_infinite(50, 0.04, 200, 1e-4, T_base=400, T_inf=300), 6)
    20.0
    """
    return np.sqrt(h * P * k * A) * (T_base - T_inf)


@solver(
    equation="sqrt(h * P * k * A) * (T_base - T_inf) * tanh(L * fin_parameter(h, P, k, A))",
    label="Heat rate of the fin",
)
def fin_heat_rate_adiabatic(
    h: FilmCoefficient,
    P: Length,
    k: Conductivity,
    A: Area,
    L: Length,
    T_base: Temperature,
    T_inf: Temperature,
) -> HeatRate:
    """Insulated tip: Q = M (T_base - T_inf) tanh mL.

    >>> round(fin_heat_rate_adiabatic(50, 0.04, 200, 1e-4, L=0.1, T_base=400, T_inf=300), 2)
    15.23
    """
    return fin_effectiveness_adiabatic(h, P, k, A, L) * h * A * (T_base - T_inf)


@solver(
    equation="sqrt(h * P * k * A) * (T_base - T_inf)"
    " * ((tanh(L * fin_parameter(h, P, k, A)) + sqrt(h * A / (k * P)))"
    " / (1 + sqrt(h * A / (k * P)) * tanh(L * fin_parameter(h, P, k, A))))",
    label="Heat rate of the fin",
)
def fin_heat_rate_convective(
    h: FilmCoefficient,
    P: Length,
    k: Conductivity,
    A: Area,
    L: Length,
    T_base: Temperature,
    T_inf: Temperature,
) -> HeatRate:
    """Convecting tip: Q = M (T_base - T_inf) (tanh mL + b) / (1 + b tanh mL), with b = h/(m k).

    >>> round(fin_heat_rate_convective(50, 0.04, 200, 1e-4, L=0.1, T_base=400, T_inf=300), 2)
    15.44
    """
    return fin_effectiveness_convective(h, P, k, A, L) * h * A * (T_base - T_inf)


@solver(
    equation="sqrt(h * P * k * A) * (((T_base - T_inf) * cosh(L * fin_parameter(h, P, k, A))"
    " - (T_tip - T_inf)) / sinh(L * fin_parameter(h, P, k, A)))",
    label="Heat rate of the fin",
)
def fin_heat_rate_fixed(
    h: FilmCoefficient,
    P: Length,
    k: Conductivity,
    A: Area,
    L: Length,
    T_base: Temperature,
    T_inf: Temperature,
    T_tip: Temperature,
) -> HeatRate:
    """Into the base, both ends held: Q = M ((T_base - T_inf) cosh mL - (T_tip - T_inf)) / sinh mL.

    Swap T_base and T_tip for the heat that enters at the other end.

    >>> round(fin_heat_rate_fixed(50, 0.04, 200, 1e-4, 0.2, T_base=400, T_inf=300, T_tip=400), 2)
    15.23
    """
    mL = fin_parameter(h, P, k, A) * L
    ends = (T_base - T_inf) / np.tanh(mL) - (T_tip - T_inf) / np.sinh(mL)
    return np.sqrt(h * P * k * A) * ends


@solver(equation="T_inf + (T_base - T_inf) * exp(-m * x)", label="Temperature")
def fin_temperature_infinite(
    x: Distance, m: FinParameter, T_base: Temperature, T_inf: Temperature
) -> Temperature:
    """Very long fin: T = T_inf + (T_base - T_inf) exp(-m x).

    >>> round(fin_temperature_infinite(x=0.1, m=10, T_base=400, T_inf=300), 2)
    336.79
    """
    return T_inf + (T_base - T_inf) * np.exp(-m * x)


@solver(
    equation="T_inf + (T_base - T_inf) * (cosh(m * (L - x)) / cosh(m * L))", label="Temperature"
)
def fin_temperature_adiabatic(
    x: Distance, m: FinParameter, L: Length, T_base: Temperature, T_inf: Temperature
) -> Temperature:
    """Insulated tip: T = T_inf + (T_base - T_inf) cosh m(L - x) / cosh mL, for x <= L.

    >>> round(fin_temperature_adiabatic(x=0.1, m=10, L=0.1, T_base=400, T_inf=300), 2)
    364.81
    """
    return T_inf + (T_base - T_inf) * _profile(x, m, L, reflection=1.0)


@solver(
    equation="T_inf + (T_base - T_inf) * ((cosh(m * (L - x))"
    " + h / (m * k) * sinh(m * (L - x))) / (cosh(m * L) + h / (m * k) * sinh(m * L)))",
    label="Temperature",
)
def fin_temperature_convective(
    x: Distance,
    m: FinParameter,
    L: Length,
    T_base: Temperature,
    T_inf: Temperature,
    h: FilmCoefficient,
    k: Conductivity,
) -> Temperature:
    """Convecting tip: the excess falls as cosh m(L - x) + h/(m k) sinh m(L - x), for x <= L.

    >>> round(fin_temperature_convective(0.1, 10, 0.1, T_base=400, T_inf=300, h=50, k=200), 1)
    363.6
    """
    return T_inf + (T_base - T_inf) * _profile(x, m, L, reflection=(m * k - h) / (m * k + h))


@solver(
    equation="T_inf + ((T_base - T_inf) * sinh(m * (L - x)) + (T_tip - T_inf) * sinh(m * x))"
    " / sinh(m * L)",
    label="Temperature",
)
def fin_temperature_fixed(
    x: Distance,
    m: FinParameter,
    L: Length,
    T_base: Temperature,
    T_inf: Temperature,
    T_tip: Temperature,
) -> Temperature:
    """Both ends held: T_inf + ((T_base - T_inf) sinh m(L - x) + (T_tip - T_inf) sinh mx) / sinh mL.

    >>> round(fin_temperature_fixed(x=0.1, m=10, L=0.2, T_base=400, T_inf=300, T_tip=400), 2)
    364.81
    """
    from_base, from_tip = _profile(x, m, L, -1.0), _profile(L - x, m, L, -1.0)
    return T_inf + (T_base - T_inf) * from_base + (T_tip - T_inf) * from_tip


@solver(equation="tanh(m * L) / (m * L)", label="Fin efficiency")
def fin_efficiency_adiabatic(m: FinParameter, L: Length) -> Fraction:
    """Insulated tip, on the area P L: tanh(mL) / (mL).

    >>> round(fin_efficiency_adiabatic(m=10, L=0.1), 4)
    0.7616
    """
    return np.tanh(m * L) / (m * L)


@solver(
    equation="sqrt(h * P * k * A) / (h * (P * L + A))"
    " * ((tanh(L * fin_parameter(h, P, k, A)) + sqrt(h * A / (k * P)))"
    " / (1 + sqrt(h * A / (k * P)) * tanh(L * fin_parameter(h, P, k, A))))",
    label="Fin efficiency",
)
def fin_efficiency_convective(
    h: FilmCoefficient, P: Length, k: Conductivity, A: Area, L: Length
) -> Fraction:
    """Convecting tip, on the area with the tip: Q / (h (P L + A) (T_base - T_inf)).

    >>> round(fin_efficiency_convective(h=50, P=0.04, k=200, A=1e-4, L=0.1), 3)
    0.753
    """
    return fin_effectiveness_convective(h, P, k, A, L) * A / (P * L + A)


@solver(
    relation=r"\eta(m, r_1, r_2) = \frac{2 r_1}{m (r_2^2 - r_1^2)} \frac{K_1(m r_1) I_1(m r_2)"
    " - I_1(m r_1) K_1(m r_2)}{K_0(m r_1) I_1(m r_2) + I_0(m r_1) K_1(m r_2)}",
    symbol=r"\eta",
    label="Fin efficiency",
)
def fin_efficiency_annular(m: FinParameter, r1: Length, r2: Length) -> Fraction:
    """Disc fin of thickness t with an insulated rim, by Bessel functions; m = sqrt(2 h / (k t)).

    For r2 > r1. Add t/2 to r2 to allow for a convecting rim.

    >>> round(fin_efficiency_annular(m=20, r1=0.025, r2=0.05), 3)
    0.896
    """
    from scipy.special import i0e, i1e, k0e, k1e

    require(r2 > r1, "r2", r2, "above r1")
    a, b = m * r1, m * r2
    rim: Values = np.exp(2 * (a - b)) * k1e(b) / i1e(b)
    ratio: Values = (k1e(a) - i1e(a) * rim) / (k0e(a) + i0e(a) * rim)
    return 2 * a / (b**2 - a**2) * ratio


@solver(
    relation=r"\eta(m, L) = \frac{I_1(2 m L)}{m L I_0(2 m L)}",
    symbol=r"\eta",
    label="Fin efficiency",
)
def fin_efficiency_triangular(m: FinParameter, L: Length) -> Fraction:
    """Straight fin tapering from t to an edge: I1(2 mL) / (mL I0(2 mL)); m = sqrt(2 h / (k t)).

    >>> round(fin_efficiency_triangular(m=10, L=0.1), 4)
    0.6978
    """
    from scipy.special import i0e, i1e

    ratio: Values = i1e(2 * m * L) / i0e(2 * m * L)
    return ratio / (m * L)


@solver(
    equation="fin_efficiency_annular(sqrt(2 * h / (k * t)), r1, r2) * h * 2 * pi * (r2**2"
    " - r1**2) * (T_base - T_inf)",
    label="Heat rate of the fin",
)
def fin_heat_rate_annular(
    h: FilmCoefficient,
    k: Conductivity,
    t: Length,
    r1: Length,
    r2: Length,
    T_base: Temperature,
    T_inf: Temperature,
) -> HeatRate:
    """Disc fin with an insulated rim: Q = efficiency h 2 pi (r2^2 - r1^2) (T_base - T_inf).

    >>> round(fin_heat_rate_annular(40, 200, t=0.001, r1=0.025, r2=0.05, T_base=400, T_inf=300))
    42
    """
    efficiency = fin_efficiency_annular(np.sqrt(2 * h / (k * t)), r1, r2)
    return efficiency * h * 2 * np.pi * (r2**2 - r1**2) * (T_base - T_inf)


@solver(equation="sqrt(k * P / (h * A))", label="Fin effectiveness")
def fin_effectiveness_infinite(h: FilmCoefficient, P: Length, k: Conductivity, A: Area) -> Positive:
    """Heat of a very long fin over that of the bare base: sqrt(k P / (h A)).

    >>> round(fin_effectiveness_infinite(h=50, P=0.04, k=200, A=1e-4), 6)
    40.0
    """
    return np.sqrt(k * P / (h * A))


@solver(
    equation="sqrt(k * P / (h * A)) * tanh(L * fin_parameter(h, P, k, A))",
    label="Fin effectiveness",
)
def fin_effectiveness_adiabatic(
    h: FilmCoefficient, P: Length, k: Conductivity, A: Area, L: Length
) -> Positive:
    """Insulated tip: sqrt(k P / (h A)) tanh mL.

    >>> round(fin_effectiveness_adiabatic(h=50, P=0.04, k=200, A=1e-4, L=0.1), 2)
    30.46
    """
    return fin_effectiveness_infinite(h, P, k, A) * np.tanh(fin_parameter(h, P, k, A) * L)


@solver(
    equation="sqrt(k * P / (h * A)) * ((tanh(L * fin_parameter(h, P, k, A))"
    " + sqrt(h * A / (k * P))) / (1"
    " + sqrt(h * A / (k * P)) * tanh(L * fin_parameter(h, P, k, A))))",
    label="Fin effectiveness",
)
def fin_effectiveness_convective(
    h: FilmCoefficient, P: Length, k: Conductivity, A: Area, L: Length
) -> Positive:
    """Convecting tip: (tanh mL + b) / (b (1 + b tanh mL)), with b = h/(m k).

    >>> round(fin_effectiveness_convective(h=50, P=0.04, k=200, A=1e-4, L=0.1), 2)
    30.88
    """
    m = fin_parameter(h, P, k, A)
    b, tanh = h / (m * k), np.tanh(m * L)
    return (tanh + b) / (b * (1 + b * tanh))


@solver(equation="1 - A_fins / A_total * (1 - efficiency)", label="Overall surface efficiency")
def finned_surface_efficiency(efficiency: Fraction, A_fins: Area, A_total: Area) -> Fraction:
    """Fins and bare base together: 1 - (A_fins / A_total) (1 - efficiency); A_fins <= A_total.

    >>> round(finned_surface_efficiency(efficiency=0.8, A_fins=0.9, A_total=1), 6)
    0.82
    """
    require_within(A_fins, "A_fins", A_total, "A_total")
    return 1 - A_fins / A_total * (1 - efficiency)


@solver(equation="sqrt(h / (k * t))", label="Fin parameter")
def thermowell_parameter(h: FilmCoefficient, k: Conductivity, t: Length) -> FinParameter:
    """Well with a thin wall of thickness t, wetted outside only: m = sqrt(h / (k t)).

    >>> round(thermowell_parameter(h=80, k=50, t=0.001), 6)
    40.0
    """
    return np.sqrt(h / (k * t))


@solver(equation="T_reading + (T_reading - T_wall) / (cosh(m * L) - 1)", label="Fluid temperature")
def thermowell_fluid_temperature(
    T_reading: Temperature, T_wall: Temperature, m: FinParameter, L: Length
) -> Temperature:
    """True temperature behind a well's reading: (T_reading cosh mL - T_wall) / (cosh mL - 1).

    >>> round(thermowell_fluid_temperature(T_reading=400, T_wall=350, m=40, L=0.05), 1)
    418.1
    """
    T_fluid = T_reading + (T_reading - T_wall) / (2 * np.sinh(m * L / 2) ** 2)
    require(T_fluid >= 0, "the fluid temperature", T_fluid, "at least 0 K")
    return np.asarray(T_fluid)


@solver(equation="acosh(1 / error) / m", label="Length of the well")
def thermowell_length(m: FinParameter, error: ErrorShare) -> Length:
    """Length that leaves this share of (T_fluid - T_wall) as error: L = acosh(1/error) / m.

    >>> round(thermowell_length(m=40, error=0.01), 4)
    0.1325
    """
    return np.arccosh(1 / error) / m


def _profile(x: Values, m: Values, L: Values, reflection: Values | float) -> Values:
    """The hyperbolic profiles as decaying exponentials, which a long fin cannot overflow."""
    require_within(x, "x", L, "L")
    returning = reflection * np.exp(-m * (2 * L - x))
    return (np.exp(-m * x) + returning) / (1 + reflection * np.exp(-2 * m * L))
