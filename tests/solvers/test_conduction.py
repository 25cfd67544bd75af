import ht
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad, solve_bvp

from qbank.solvers import OutOfRange
from qbank.solvers import conduction as c

R = np.linspace(0.02, 0.07, 6)


def steady(curvature, conductivity, q_gen=0.0):
    """T and the heat rate per unit of r^curvature, with the faces at 600 K and 350 K."""

    def slopes(r, y):
        return np.array([-y[1] / (conductivity(y[0]) * r**curvature), q_gen * r**curvature])

    def faces(a, b):
        return np.array([a[0] - 600, b[0] - 350])

    return solve_bvp(slopes, faces, R, np.full((2, R.size), 400.0), tol=1e-7).sol


def test_resistances_match_ht_and_quadrature():
    assert c.resistance_wall(0.2, 0.7, 3) == approx(ht.k_to_R(0.7, 0.2, 3))
    assert c.resistance_cylinder(0.02, 0.07, 0.3, 4) == approx(ht.R_cylinder(0.04, 0.14, 0.3, 4))
    shell = quad(lambda r: 1 / (0.3 * 4 * np.pi * r**2), 0.02, 0.07)[0]
    assert c.resistance_sphere(0.02, 0.07, 0.3) == approx(shell)


def test_lagged_pipe_matches_ht():
    theirs = ht.cylindrical_heat_transfer(450, 300, 1e14, 12, 0.05, [0.03], [0.08])["Q"]
    assert c.insulated_cylinder_heat_rate(0.025, 0.055, 0.08, 12, 1, 450, 300) == approx(theirs)


def test_profiles_solve_the_heat_equation():
    wall, tube, shell = (steady(curvature, lambda T: 2)(R)[0] for curvature in range(3))
    assert c.wall_temperature(R - 0.02, 0.05, 600, 350) == approx(wall)
    assert c.cylinder_temperature(R, 0.02, 0.07, 600, 350) == approx(tube)
    assert c.sphere_temperature(R, 0.02, 0.07, 600, 350) == approx(shell)


@pytest.mark.parametrize("beta", [-2e-3, 0, 4e-3])
def test_variable_conductivity_solves_the_heat_equation(beta):
    T, flux = steady(0, lambda T: 2 * (1 + beta * (T - 273)))(R)
    assert c.variable_k_wall_temperature(R - 0.02, 0.05, 600, 350, beta, 273) == approx(T)
    assert c.mean_conductivity(2, beta, 600, 350, 273) * 250 / 0.05 == approx(flux[0])


def test_most_heat_is_lost_at_the_critical_radius():
    r = np.arange(0.005, 0.06, 1e-5)
    tube = c.insulated_cylinder_heat_rate(0.004, r, 0.17, 9, 1, 350, 300)
    ball = c.insulated_sphere_heat_rate(0.004, r, 0.17, 9, 350, 300)
    assert c.critical_radius_cylinder(0.17, 9) == approx(r[tube.argmax()], abs=1e-5)
    assert c.critical_radius_sphere(0.17, 9) == approx(r[ball.argmax()], abs=1e-5)


def test_generation_with_unequal_faces_solves_the_heat_equation():
    solution = steady(0, lambda T: 2, q_gen=1e6)
    T = c.generation_asymmetric_temperature(R - 0.02, 0.05, 1e6, 2, 600, 350)
    assert approx(solution(R)[0]) == T
    peak = c.generation_peak_position(0.05, 1e6, 2, 600, 350)
    assert solution(0.02 + peak)[1] == approx(0, abs=1e-3)


@pytest.mark.parametrize(("curvature", "body"), [(0, "wall"), (1, "cylinder"), (2, "sphere")])
def test_generation_conducts_out_all_that_is_made_inside(curvature, body):
    def gradient(r):
        return quad(lambda s: 1e6 * s**curvature, 0, r)[0] / (15 * r**curvature)

    T = getattr(c, f"generation_{body}_temperature")(0.01, 0.04, 1e6, 15, 350)
    assert approx(350 + quad(gradient, 0.01, 0.04)[0]) == T
    surface = c.generation_surface_temperature(0.04 / (curvature + 1), 1e6, 200, 300)
    assert 200 * (surface - 300) == approx(15 * gradient(0.04))


@pytest.mark.parametrize(
    ("solver", "arguments", "reason"),
    [
        (c.resistance_cylinder, (0.2, 0.1, 1, 1), "r1 .* at most r2"),
        (c.sphere_temperature, (0.05, 0.1, 0.2, 400, 300), "r1 .* at most r"),
        (c.wall_temperature, (0.3, 0.2, 400, 300), "x .* at most L"),
        (c.mean_conductivity, (1, -0.01, 500, 300, 273), "k/k0"),
        (c.generation_peak_position, (0.05, 1e3, 2, 600, 350), "peak"),
    ],
)
def test_refusals(solver, arguments, reason):
    with pytest.raises(OutOfRange, match=reason):
        solver(*arguments)
