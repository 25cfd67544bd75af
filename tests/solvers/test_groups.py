import fluids
import pytest
from pytest import approx

from qbank.solvers import groups as g

GRASHOF = fluids.Grashof(0.4, 3e-3, 350, 300, nu=2e-5) * 9.81 / 9.80665


@pytest.mark.parametrize(
    ("solver", "arguments", "theirs"),
    [
        (g.reynolds, (3, 0.4, 2e-5), fluids.Reynolds(3, 0.4, nu=2e-5)),
        (g.prandtl, (8e-4, 4180, 0.6), fluids.Prandtl(Cp=4180, k=0.6, mu=8e-4)),
        (g.nusselt, (25, 0.4, 0.03), fluids.Nusselt(25, 0.4, 0.03)),
        (g.biot, (25, 0.4, 30), fluids.Biot(25, 0.4, 30)),
        (g.fourier, (1e-5, 60, 0.4), fluids.Fourier_heat(60, 0.4, alpha=1e-5)),
        (g.grashof, (3e-3, 50, 0.4, 2e-5), GRASHOF),
        (g.rayleigh, (3e-3, -50, 0.4, 2e-5, 0.7), fluids.Rayleigh(0.7, GRASHOF)),
        (g.stanton, (25, 1.2, 3, 1005), fluids.Stanton(25, 3, 1.2, 1005)),
        (g.peclet, (3, 0.4, 2e-5), fluids.Peclet_heat(3, 0.4, alpha=2e-5)),
        (g.graetz, (600, 5, 0.02, 3), fluids.Graetz_heat(0.03, 0.02, 3, alpha=2e-7)),
        (g.schmidt, (2e-5, 3e-5), fluids.Schmidt(3e-5, nu=2e-5)),
        (g.lewis, (2e-5, 3e-5), fluids.Lewis(3e-5, 2e-5)),
        (g.sherwood, (0.01, 0.4, 3e-5), fluids.Sherwood(0.01, 0.4, 3e-5)),
    ],
)
def test_against_the_fluids_library(solver, arguments, theirs):
    assert solver(*arguments) == approx(theirs)
