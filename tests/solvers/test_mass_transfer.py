import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx
from scipy.integrate import quad, solve_ivp

from qbank.solvers import OutOfRange
from qbank.solvers import mass_transfer as m
from qbank.solvers.external_flow import nusselt_plate_mixed
from tests.solvers.finite_volumes import CENTRES, cool

D, T, P = 2.6e-5, 320, 101325
TOTAL = P / (8.314 * T)


def test_gas_density_against_coolprop():
    assert m.gas_density(P, 0.02897, T) == approx(PropsSI("D", "T", T, "P", P, "air"), rel=1e-3)


def test_stefan_flux_carries_the_mole_fraction_from_one_end_to_the_other():
    N = m.stefan_flux(D, 4e4, 5e3, T, 0.15, P)
    y = solve_ivp(lambda x, y: -N * (1 - y) / (TOTAL * D), (0, 0.15), [4e4 / P], rtol=1e-10, atol=0)
    assert y.y[0, -1] * P == approx(5e3)


def test_a_dilute_vapour_obeys_ficks_law():
    fick = m.fick_molar_flux(D, TOTAL * 10 / P, TOTAL * 2 / P, 0.15)
    assert m.equimolar_flux(D, 10, 2, T, 0.15) == approx(fick)
    assert m.stefan_flux(D, 10, 2, T, 0.15, P) == approx(fick, rel=1e-4)


def test_falling_level_by_quadrature():
    time = quad(lambda L: 990 / (0.018 * m.stefan_flux(D, 1e4, 1e3, T, L, P)), 0.1, 0.16)[0]
    assert m.stefan_time(D, 1e4, 1e3, T, 0.1, 0.16, P, 990, 0.018) == approx(time)


def test_curved_walls_by_quadrature():
    tube = quad(lambda r: 1 / (D * 2 * np.pi * r * 3), 0.02, 0.05)[0]
    shell = quad(lambda r: 1 / (D * 4 * np.pi * r**2), 0.02, 0.05)[0]
    assert m.fick_cylinder_rate(D, 9, 2, 0.02, 0.05, 3) == approx(7 / tube)
    assert m.fick_sphere_rate(D, 9, 2, 0.02, 0.05) == approx(7 / shell)


def test_penetration_against_finite_volumes():
    theta, _ = cool(0, 1e12, [D * 400])
    assert m.diffusion_penetration(1 - CENTRES, 400, D) == approx(1 - theta[0], abs=1e-4)


def test_the_analogy_agrees_with_the_plate_correlations():
    rho, cp, k, nu, L, Re = 1.1, 1007, 0.028, 1.8e-5, 2, 9e5
    alpha = k / (rho * cp)
    h = nusselt_plate_mixed(Re, nu / alpha) * k / L
    h_m = m.mass_transfer_coefficient(m.sherwood_plate_mixed(Re, nu / D), D, L)
    assert m.analogy_mass_coefficient(h, rho, cp, alpha / D) == approx(h_m)
    assert m.analogy_film_coefficient(h_m, rho, cp, alpha / D) == approx(h)


def test_a_boiling_liquid_is_refused():
    with pytest.raises(OutOfRange, match=r"p_A1 .* below p"):
        m.stefan_flux(D, 2e5, 0, T, 0.15, P)
