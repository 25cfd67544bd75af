"""Emission from black and grey surfaces, with the constants as a paper prints them."""

from typing import Annotated

import numpy as np

from qbank.solvers.constants import PLANCK_C1, PLANCK_C2, SIGMA, WIEN
from qbank.solvers.declare import Units, Values, solver
from qbank.solvers.limits import require_within
from qbank.solvers.quantities import (
    Distance,
    Emissivity,
    FilmCoefficient,
    Fraction,
    HeatFlux,
    Length,
    PositiveTemperature,
    Temperature,
)

Emission = Annotated[Values, Units("W/m^2", at_least=0)]
SpectralEmission = Annotated[Values, Units("W/m^3")]

BLACK = np.ones(())
# The integral of x^3 / (exp(x) - 1) from 0 to z is z^3 times this polynomial in z^2, less z^4 / 8.
SMALL_Z = (
    1 / 3,
    1 / 60,
    -1 / 5040,
    1 / 272160,
    -1 / 13305600,
    1 / 622702080,
    -691 / 19615115520000,
)


@solver(equation="eps * sigma * T**4", label="Emissive power")
def emissive_power(T: Temperature, eps: Emissivity = BLACK) -> HeatFlux:
    """E = eps sigma T^4.

    >>> round(emissive_power(T=1000))
    56700
    """
    return eps * SIGMA * T**4


@solver(equation="(E / (eps * sigma))**(1 / 4)", label="Temperature")
def emitter_temperature(E: Emission, eps: Emissivity = BLACK) -> Temperature:
    """T = (E / (eps sigma))^(1/4).

    >>> round(emitter_temperature(E=56700), 6)
    1000.0
    """
    return (E / (eps * SIGMA)) ** 0.25


@solver(
    equation="C_1 / (wavelength**5 * (exp(C_2 / (wavelength * T)) - 1))",
    label="Spectral emissive power",
)
def planck(wavelength: Length, T: PositiveTemperature) -> SpectralEmission:
    """Spectral emissive power: C_1 / (wavelength^5 (exp(C_2 / (wavelength T)) - 1)).

    >>> round(planck(wavelength=3e-6, T=1000) / 1e6, -1)  # W/(m^2 um)
    12820.0
    """
    return PLANCK_C1 / (wavelength**5 * np.expm1(PLANCK_C2 / (wavelength * T)))


@solver(equation="wien / T", label="Peak wavelength (Wien's law)")
def wien_wavelength(T: PositiveTemperature) -> Length:
    """Where Planck's curve peaks: wavelength = 2898 um K / T.

    >>> round(wien_wavelength(T=2898) * 1e6, 6)
    1.0
    """
    return WIEN / T


@solver(equation="wien / wavelength", label="Temperature")
def wien_temperature(wavelength: Length) -> Temperature:
    """Of a black body that peaks at this wavelength: T = 2898 um K / wavelength.

    >>> round(wien_temperature(wavelength=0.5e-6))
    5796
    """
    return WIEN / wavelength


@solver(
    relation=r"F(\lambda, T) = \frac{1}{\sigma T^4} \int_0^\lambda E_{b\lambda}\,d\lambda",
    symbol="F",
    label="Fraction of black-body emission",
)
def band_fraction(wavelength: Distance, T: PositiveTemperature) -> Fraction:
    """Share of black emission below this wavelength: Planck's law, integrated by series.

    >>> round(band_fraction(wavelength=2.898e-6, T=1000), 3)
    0.25
    """
    z = np.minimum(PLANCK_C2 / np.abs(wavelength * T), 800)
    decay, power, below = np.exp(-z), np.ones_like(z), np.zeros_like(z)
    for n in range(1, 21):
        power, nz = power * decay, n * z
        below = below + power / n**4 * (((nz + 3) * nz + 6) * nz + 6)
    above = z**3 * (np.polyval(SMALL_Z[::-1], z**2) - z / 8)
    scale = 15 / np.pi**4
    return np.where(z < 1.2, 1 - scale * above, scale * below)


@solver(
    equation="band_fraction(wavelength2, T) - band_fraction(wavelength1, T)",
    label="Fraction of black-body emission",
)
def band_fraction_between(
    wavelength1: Distance, wavelength2: Length, T: PositiveTemperature
) -> Fraction:
    """Share of black emission in a band, for wavelength1 <= wavelength2.

    >>> round(band_fraction_between(0.4e-6, 0.7e-6, T=5800), 2)
    0.37
    """
    require_within(wavelength1, "wavelength1", wavelength2, "wavelength2")
    return band_fraction(wavelength2, T) - band_fraction(wavelength1, T)


@solver(
    equation="eps_short * band_fraction(cutoff, T) + eps_long * (1 - band_fraction(cutoff, T))",
    label="Mean over the spectrum",
)
def two_band_emissivity(
    eps_short: Fraction, eps_long: Fraction, cutoff: Length, T: PositiveTemperature
) -> Fraction:
    """Total of a stepped spectrum: eps_short F + eps_long (1 - F), with F the share below cutoff.

    With the temperature of a black source for T, it is the absorptivity.

    >>> round(two_band_emissivity(0.9, 0.1, cutoff=2.898e-6, T=1000), 3)
    0.3
    """
    return eps_long + (eps_short - eps_long) * band_fraction(cutoff, T)


@solver(equation="eps * sigma * T**4 + (1 - eps) * G", label="Radiosity")
def radiosity(eps: Emissivity, T: Temperature, G: Emission) -> HeatFlux:
    """Opaque grey surface under irradiation G: J = eps sigma T^4 + (1 - eps) G.

    >>> round(radiosity(eps=0.8, T=1000, G=1000))
    45560
    """
    return emissive_power(T, eps) + (1 - eps) * G


@solver(equation="eps * sigma * (T_s + T_sur) * (T_s**2 + T_sur**2)", label="Radiation coefficient")
def radiation_coefficient(eps: Emissivity, T_s: Temperature, T_sur: Temperature) -> FilmCoefficient:
    """h_rad = eps sigma (T_s + T_sur) (T_s^2 + T_sur^2).

    >>> round(radiation_coefficient(eps=1, T_s=400, T_sur=300), 4)
    9.9225
    """
    return eps * SIGMA * (T_s + T_sur) * (T_s**2 + T_sur**2)
