import ht
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad, solve_bvp

from qbank.solvers import OutOfRange
from qbank.solvers import external_flow as e


@pytest.mark.parametrize("Pr", [0.7, 7, 40])
def test_laminar_plate_against_the_similarity_solution(Pr):
    def slopes(eta, y):
        f, u, shear, _, held, excess, heated = y
        flux_wall = Pr * (u * excess - f * heated) / 2
        return np.array([u, shear, -f * shear / 2, held, -Pr * f * held / 2, heated, flux_wall])

    def edges(wall, far):
        return np.array([wall[0], wall[1], far[1] - 1, wall[3], far[3] - 1, wall[6] + 1, far[5]])

    eta = np.linspace(0, 12, 100)
    guess = np.vstack([eta, np.ones_like(eta), np.zeros((5, eta.size))])
    layer = solve_bvp(slopes, edges, eta, guess, tol=1e-5).sol
    wall = layer(0)
    assert e.friction_plate_laminar_local(1) == approx(2 * wall[2], rel=1e-3)
    assert e.nusselt_plate_laminar_local(1, Pr) == approx(wall[4], rel=0.025)
    assert e.nusselt_plate_laminar_flux_local(1, Pr) == approx(1 / wall[5], rel=0.025)
    assert layer(e.boundary_layer_laminar(1, 1))[1] == approx(0.99, abs=0.003)
    assert layer(e.boundary_layer_thermal(1, 1, Pr))[3] == approx(0.99, abs=0.006)


def test_means_are_integrals_of_the_local_values():
    laminar = quad(lambda Re: e.nusselt_plate_laminar_local(Re, 3) / Re, 0, 5e5)[0]
    turbulent = quad(lambda Re: e.nusselt_plate_turbulent_local(Re, 3) / Re, 5e5, 3e6)[0]
    assert e.nusselt_plate_laminar(5e5, 3) == approx(laminar)
    assert e.nusselt_plate_mixed(3e6, 3) == approx(laminar + turbulent, rel=2e-4)
    drag = quad(e.friction_plate_laminar_local, 0, 5e5)[0]
    drag += quad(e.friction_plate_turbulent_local, 5e5, 3e6)[0]
    assert e.friction_plate_mixed(3e6) == approx(drag / 3e6, rel=2e-4)


def test_colburn_analogy_gives_the_plate_correlation():
    rho, V, cp, mu, k, L = 1000, 2, 4200, 1e-3, 0.6, 1.5
    Re, Pr = rho * V * L / mu, mu * cp / k
    h = e.colburn_film_coefficient(e.friction_plate_turbulent(Re), rho, V, cp, Pr)
    assert h * L / k == approx(e.nusselt_plate_turbulent(Re, Pr))


@pytest.mark.parametrize("Re", [2, 20, 500, 1000, 2e4, 3e5])
@pytest.mark.parametrize("Pr", [0.7, 5, 30])
def test_against_ht(Re, Pr):
    bernstein = ht.Nu_cylinder_Churchill_Bernstein(Re, Pr)
    assert e.nusselt_cylinder_churchill_bernstein(Re, Pr) == approx(bernstein)
    assert e.nusselt_cylinder_zukauskas(Re, Pr, 3) == approx(ht.Nu_cylinder_Zukauskas(Re, Pr, 3))
    if Pr < 10:
        assert e.nusselt_plate_laminar(Re, Pr) == approx(
            ht.Nu_horizontal_plate_laminar_Baehr(Re, Pr)
        )


@pytest.mark.parametrize("Re", [2, 20, 500, 2e4, 6e4])
def test_hilpert_is_near_churchill_and_bernstein_in_air(Re):
    bernstein = ht.Nu_cylinder_Churchill_Bernstein(Re, 0.7)
    assert e.nusselt_cylinder_hilpert(Re, 0.7) == approx(bernstein, rel=0.15)


@pytest.mark.parametrize("Re", [4, 40, 4000, 40000])
def test_hilpert_bands_meet(Re):
    below, above = e.nusselt_cylinder_hilpert([Re * 0.9999, Re], 1)
    assert below == approx(above, rel=0.02)


def test_the_two_sphere_correlations_agree():
    Re = np.array([5, 100, 2000])
    assert e.nusselt_sphere_whitaker(Re, 0.71) == approx(
        e.nusselt_sphere_ranz_marshall(Re, 0.71), rel=0.15
    )


@pytest.mark.parametrize(
    ("solver", "arguments", "reason"),
    [
        (e.nusselt_plate_laminar, (6e5, 0.7), "Re is 600000"),
        (e.nusselt_plate_laminar, (1e4, 0.02), "Pr is 0.02"),
        (e.nusselt_plate_mixed, (4e5, 0.7), "Re is 400000"),
        (e.nusselt_cylinder_churchill_bernstein, (0.1, 0.7), "Re Pr is 0.07"),
    ],
)
def test_refusals(solver, arguments, reason):
    with pytest.raises(OutOfRange, match=reason):
        solver(*arguments)
