import ht
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from qbank.solvers import OutOfRange
from qbank.solvers import blackbody as b


@pytest.mark.parametrize(("wavelength", "T"), [(0.5e-6, 5800), (4e-6, 800), (1e-4, 300)])
def test_planck_against_ht(wavelength, T):
    theirs = np.pi * ht.blackbody_spectral_radiance(T, wavelength)
    assert b.planck(wavelength, T) == approx(theirs, rel=1e-3)


def test_grey_emission_against_ht():
    assert b.emissive_power(700, 0.6) == approx(ht.q_rad(0.6, 700), rel=1e-4)
    assert b.emitter_temperature(ht.q_rad(0.6, 700), 0.6) == approx(700, rel=1e-4)
    assert 400 * b.radiation_coefficient(0.6, 700, 300) == approx(ht.q_rad(0.6, 700, 300), rel=1e-4)


def test_wien_gives_the_peak_of_planck():
    wavelengths = np.linspace(1e-6, 3e-6, 20001)
    peak = wavelengths[b.planck(wavelengths, 1500).argmax()]
    assert b.wien_wavelength(1500) == approx(peak, rel=2e-4)


@pytest.mark.parametrize("microns", [0.6, 1, 2.9, 8, 11.9, 12.1, 50, 1000])
def test_band_fraction_by_quadrature(microns):
    above = quad(lambda z: z**3 / np.expm1(z), 14.39 / microns, 200, epsabs=0, epsrel=1e-11)[0]
    assert b.band_fraction(microns * 1e-6, 1000) == approx(15 / np.pi**4 * above, rel=1e-9, abs=0)


def test_a_band_holds_its_share_of_planck():
    power = quad(b.planck, 2e-6, 6e-6, args=(900,))[0]
    assert b.band_fraction_between(2e-6, 6e-6, 900) * b.emissive_power(900) == approx(power, 1e-3)
    assert b.band_fraction([0, 1], 1000) == approx([0, 1])


def test_refusals():
    with pytest.raises(OutOfRange, match="at most wavelength2"):
        b.band_fraction_between(6e-6, 2e-6, 900)
    with pytest.raises(OutOfRange, match="eps is 80"):
        b.emissive_power(900, 80)
