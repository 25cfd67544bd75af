import numpy as np
import pytest
from scipy.special import jn_zeros

from qbank.solvers import series

BIOT = np.geomspace(1e-6, 1e9, 120)
N = np.arange(1, 51)
POLES = [(N - 0.5) * np.pi, jn_zeros(0, 50), N * np.pi]
BODIES = [series.WALL, series.CYLINDER, series.SPHERE]
each_body = pytest.mark.parametrize("body", BODIES, ids=["wall", "cylinder", "sphere"])


@each_body
def test_each_eigenvalue_is_the_root_on_its_own_branch(body):
    z, poles = body.modes(BIOT, 50)[0], POLES[body.curvature][:, None]
    assert (z < poles).all() and (z[1:] > poles[:-1]).all() and (z > 0).all()

    def residual(z):
        f0, f1 = body.functions(z)
        return z * f1 - BIOT * f0

    assert (residual(z * (1 - 1e-9)) * residual(z * (1 + 1e-9)) < 0).all()


@each_body
@pytest.mark.parametrize(("Fo", "terms"), series.TIERS)
def test_each_tier_has_enough_terms(body, Fo, terms):
    z, coefficient, _ = body.modes(BIOT, terms + 10)
    assert np.abs(coefficient * np.exp(-(z**2) * Fo))[terms:].sum(axis=0).max() < 1e-10
