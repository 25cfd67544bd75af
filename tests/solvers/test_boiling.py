import ht
import pytest
from pytest import approx
from scipy.optimize import brentq

from qbank.solvers import OutOfRange, boiling
from qbank.solvers.condensation import condensation_horizontal_coefficient

MU, H_FG, RHO_L, RHO_V, TENSION, CP, K = 2.8e-4, 2.256e6, 958, 0.6, 0.0589, 4216, 0.677
WATER = MU, H_FG, RHO_L, RHO_V, TENSION, CP, MU * CP / K
ROUNDED_G = 2e-4  # ht has g = 9.80665.


@pytest.mark.parametrize(("C_sf", "n"), [(0.013, 1), (0.006, 1.7)])
def test_rohsenow_against_ht(C_sf, n):
    q = 12 * ht.Rohsenow(RHO_L, RHO_V, MU, K, CP, H_FG, TENSION, Te=12, Csf=C_sf, n=n)
    assert boiling.rohsenow_flux(12, *WATER, C_sf, n) == approx(q, rel=ROUNDED_G)
    assert boiling.rohsenow_excess_temperature(q, *WATER, C_sf, n) == approx(12, rel=ROUNDED_G)


@pytest.mark.parametrize("C", [0.131, 0.149])
def test_critical_flux_against_ht(C):
    theirs = ht.Zuber(TENSION, H_FG, RHO_L, RHO_V, C)
    assert boiling.critical_heat_flux(H_FG, RHO_L, RHO_V, TENSION, C) == approx(theirs, ROUNDED_G)


def test_a_vapour_film_mirrors_a_condensate_film():
    # A rising vapour film obeys Nusselt's theory, with the same density and density difference.
    mirror = condensation_horizontal_coefficient(200, 0.01, 0.5, 0.25, 0.03, 1.5e-5, H_FG, C=0.62)
    assert boiling.film_boiling_coefficient(200, 0.01, 0.03, 0.75, 0.5, 1.5e-5, H_FG) == approx(
        mirror
    )


@pytest.mark.parametrize("h_rad", [0, 20, 5000])
def test_radiation_across_the_film(h_rad):
    h = brentq(lambda h: h ** (4 / 3) - 200 ** (4 / 3) - h_rad * h ** (1 / 3), 100, 1e4)
    assert boiling.film_boiling_total_coefficient(200, h_rad) == approx(h)


def test_swapped_densities_are_refused():
    with pytest.raises(OutOfRange, match="rho_v is 958, but must be below rho_l"):
        boiling.critical_heat_flux(H_FG, RHO_V, RHO_L, TENSION)
