import ht
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from qbank.solvers import OutOfRange
from qbank.solvers import condensation as c

FILM = RHO_L, RHO_V, K, MU, H_FG = 960, 0.6, 0.68, 3e-4, 2.257e6


@pytest.mark.parametrize("tilt", [0, 30, 60])
def test_plates_against_ht(tilt):
    theirs = ht.Nusselt_laminar(373, 361, RHO_V, RHO_L, K, MU, H_FG, 0.8, 90 - tilt)
    ours = c.condensation_inclined_coefficient(12, 0.8, *FILM, np.radians(tilt))
    assert ours == approx(theirs, rel=4e-4)


def test_the_film_carries_away_what_condenses():
    heat = 12 * quad(lambda x: c.condensation_local_coefficient(12, x, *FILM), 0, 0.8)[0]
    delta = c.condensation_film_thickness(12, 0.8, *FILM)
    assert 9.81 * RHO_L * (RHO_L - RHO_V) * delta**3 / (3 * MU) == approx(heat / H_FG)
    assert c.condensation_vertical_coefficient(12, 0.8, *FILM) == approx(heat / 12 / 0.8, rel=3e-4)


@pytest.mark.parametrize("tubes", [1, 5])
def test_tubes_by_quadrature_around_them(tubes):
    # Each side drains like a vertical plate of height: the integral of sin^(1/3) along the path.
    height = tubes * 0.01 * quad(lambda angle: np.sin(angle) ** (1 / 3), 0, np.pi)[0]
    heat = height * c.condensation_vertical_coefficient(12, height, *FILM)
    h = c.condensation_horizontal_coefficient(12, 0.02, *FILM, tubes)
    assert h == approx(heat / (tubes * np.pi * 0.01), rel=2e-3)


def test_refusals():
    with pytest.raises(OutOfRange, match=r"film's Re .* at most 1800"):
        c.condensation_vertical_coefficient(50, 6, *FILM)
    with pytest.raises(OutOfRange, match="whole number"):
        c.condensation_horizontal_coefficient(12, 0.02, *FILM, 2.5)
