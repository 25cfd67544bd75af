import numpy as np
import pytest
from pytest import approx

from qbank.solvers import OutOfRange, transient
from tests.solvers.finite_volumes import CENTRES, cool

BODIES = ["wall", "cylinder", "sphere"]
each_body = pytest.mark.parametrize("body", BODIES)


def of(body, quantity):
    return getattr(transient, f"transient_{body}_{quantity}")


@each_body
@pytest.mark.parametrize("Bi", [0.01, 1, 7, 1e4])
def test_against_finite_volumes(body, Bi):
    Fo = np.array([0.001, 0.01, 0.05, 0.2, 0.7, 3])
    theta, mean = cool(BODIES.index(body), Bi, Fo)
    exact = of(body, "theta")(Bi, Fo[:, None], CENTRES[::19])
    assert exact[0] == approx(theta[0, ::19], abs=1e-3)
    assert exact[1:] == approx(theta[1:, ::19], abs=5e-5)
    assert of(body, "heat_fraction")(Bi, Fo) == approx(1 - mean, abs=1e-4)


@each_body
def test_the_first_term_is_all_that_is_left_late_on(body):
    theta = cool(BODIES.index(body), 3, [2, 3])[0][:, 0]
    rate = np.log(theta[0] / theta[1])
    assert of(body, "eigenvalue")(3) == approx(np.sqrt(rate), rel=1e-5)
    assert of(body, "coefficient")(3) == approx(theta[0] * np.exp(2 * rate), rel=1e-4)


@each_body
def test_the_inverse_recovers_the_fourier_number(body):
    Bi, Fo, position = np.meshgrid(
        np.geomspace(1e-3, 1e3, 9), np.geomspace(0.0011, 20, 15), [0, 0.5, 0.9, 1]
    )
    theta = of(body, "theta")(Bi, Fo, position)
    felt = theta < 1 - 1e-5
    assert of(body, "fourier")(Bi[felt], theta[felt], position[felt]) == approx(Fo[felt], rel=1e-5)


@each_body
def test_the_start(body):
    assert of(body, "theta")(2, 0, 1) == 1
    assert of(body, "heat_fraction")(2, 0) == of(body, "fourier")(2, 1) == 0


@each_body
def test_times_too_short_for_the_series_are_refused(body):
    with pytest.raises(OutOfRange, match=r"Fo is 1e-05, but must be 0 or at least 0\.001"):
        of(body, "theta")(2, 1e-5)
    with pytest.raises(OutOfRange, match=r"theta is 0\.99,"):
        of(body, "fourier")(100, 0.99, 1)
