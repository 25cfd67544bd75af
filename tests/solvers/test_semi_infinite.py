import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from qbank.solvers import OutOfRange
from qbank.solvers import semi_infinite as s
from tests.solvers.finite_volumes import CENTRES, cool

# A wall 1 m deep, at a time when its far side has felt nothing.
DEPTH, TIME, ALPHA, K = 1 - CENTRES, 5000, 2e-6, 3


def test_held_surface_against_finite_volumes():
    theta, mean = cool(0, 1e12, [ALPHA * TIME])
    T = s.semi_infinite_temperature(DEPTH, TIME, ALPHA, 400, 300)
    assert approx(300 + 100 * theta[0], abs=0.01) == T
    heat = s.semi_infinite_heat(TIME, ALPHA, K, 400, 300)
    assert heat == approx(K / ALPHA * 100 * (mean[0] - 1), rel=1e-3)
    assert quad(s.semi_infinite_surface_flux, 0, TIME, (ALPHA, K, 400, 300))[0] == approx(heat)


@pytest.mark.parametrize("h", [3, 60, 1e5])
def test_convection_against_finite_volumes(h):
    theta, _ = cool(0, h / K, [ALPHA * TIME])
    T = s.semi_infinite_convection_temperature(DEPTH, TIME, ALPHA, K, h, 400, 300)
    assert approx(300 + 100 * theta[0], abs=0.01) == T


def test_steady_flux_is_a_weak_film_to_a_very_hot_fluid():
    theta, _ = cool(0, 1e-3, [ALPHA * TIME])
    T = s.semi_infinite_flux_temperature(DEPTH, TIME, ALPHA, K, 300, q=1e-3 * K * 1e6)
    assert approx(300 + 1e6 * (1 - theta[0]), abs=0.05) == T


@pytest.mark.parametrize("ends", [(400, 300), (280, 900)])
def test_inverses(ends):
    x = np.array([1e-4, 0.03, 0.2, 0.5])
    T = s.semi_infinite_temperature(x, TIME, ALPHA, *ends)
    assert s.semi_infinite_depth(T, TIME, ALPHA, *ends) == approx(x)
    assert s.semi_infinite_time(T, x, ALPHA, *ends) == approx(TIME)
    x, h = np.meshgrid([0, *x], np.geomspace(0.01, 1e6, 30))
    T = s.semi_infinite_convection_temperature(x, TIME, ALPHA, K, h, *ends)
    assert s.semi_infinite_convection_time(T, x, ALPHA, K, h, *ends) == approx(TIME)


def test_touching_solids_pass_the_same_flux():
    T = s.contact_temperature(50, 7800, 450, 400, 0.4, 1000, 3500, 305)
    into_first = s.semi_infinite_surface_flux(1, 50 / 7800 / 450, 50, 400, T)
    assert s.semi_infinite_surface_flux(1, 0.4 / 1000 / 3500, 0.4, 305, T) == approx(-into_first)


@pytest.mark.parametrize("T", [290, 410])
def test_a_temperature_that_is_never_reached_is_refused(T):
    with pytest.raises(OutOfRange, match="between T_i and T_s"):
        s.semi_infinite_depth(T, TIME, ALPHA, 400, 300)
    with pytest.raises(OutOfRange, match="between T_i and T_inf"):
        s.semi_infinite_convection_time(T, 0.1, ALPHA, K, 10, 400, 300)
