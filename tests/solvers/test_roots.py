import numpy as np
import pytest

from qbank.solvers.roots import find_root


@pytest.mark.parametrize(
    "residual",
    [
        lambda x, root: x**3 - root**3,
        lambda x, root: np.cbrt(x - root),
        lambda x, root: np.sign(x - root),
    ],
    ids=["smooth", "steep", "step"],
)
def test_roots_are_found_even_where_the_secant_fails(residual):
    roots = np.array([[1e-3, 0.7], [42.0, 900.0]])
    with np.errstate(all="ignore"):
        found = find_root(residual, 1e-4, np.array([[1, 1], [np.nan, 1]]), 1e3, roots)
    np.testing.assert_allclose(found, [[1e-3, 0.7], [np.nan, 900]], rtol=1e-8)
