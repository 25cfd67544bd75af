import ht
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp, solve_ivp

from qbank.solvers import OutOfRange
from qbank.solvers import fins as f

FIN = h, P, k, A = 65, 0.03, 30, 8e-5
L, ENDS = 0.05, (420, 300)
M = np.sqrt(h * P / (k * A))
X = np.linspace(0, L, 7)


def solved(tip, length=L):
    """Temperatures along X, and the heat into the base, from the fin's energy balance."""
    x = np.linspace(0, length, 50)
    solution = solve_bvp(
        lambda x, y: np.array([-y[1] / (k * A), -h * P * (y[0] - 300)]),
        lambda base, end: np.array([base[0] - 420, tip(*end)]),
        x,
        np.zeros((2, x.size)),
        tol=1e-7,
        max_nodes=10_000,
    )
    return solution.sol(X)[0], solution.sol(0)[1]


def test_adiabatic_tip():
    T, Q = solved(lambda T, Q: Q)
    assert f.fin_temperature_adiabatic(X, M, L, *ENDS) == approx(T)
    assert f.fin_heat_rate_adiabatic(*FIN, L, *ENDS) == approx(Q)
    assert f.fin_efficiency_adiabatic(M, L) == approx(Q / (h * P * L * 120))
    assert f.fin_effectiveness_adiabatic(*FIN, L) == approx(Q / (h * A * 120))


def test_convecting_tip():
    T, Q = solved(lambda T, Q: Q - h * A * (T - 300))
    assert f.fin_temperature_convective(X, M, L, *ENDS, h, k) == approx(T)
    assert f.fin_heat_rate_convective(*FIN, L, *ENDS) == approx(Q)
    assert f.fin_efficiency_convective(*FIN, L) == approx(Q / (h * (P * L + A) * 120))
    assert f.fin_effectiveness_convective(*FIN, L) == approx(Q / (h * A * 120))
    corrected = f.fin_corrected_length(L, P, A)
    assert f.fin_heat_rate_adiabatic(*FIN, corrected, *ENDS) == approx(Q, rel=1e-4)


def test_both_ends_held():
    T, Q = solved(lambda T, Q: T - 360)
    assert f.fin_temperature_fixed(X, M, L, *ENDS, 360) == approx(T)
    assert f.fin_heat_rate_fixed(*FIN, L, *ENDS, 360) == approx(Q)


def test_very_long_fin_by_every_tip_condition():
    T, Q = solved(lambda T, Q: T - 300, length=0.5)
    assert f.fin_temperature_infinite(X, M, *ENDS) == approx(T)
    assert f.fin_temperature_adiabatic(X, M, 100, *ENDS) == approx(T)
    assert f.fin_temperature_fixed(X, M, 100, *ENDS, 360) == approx(T)
    assert f.fin_heat_rate_infinite(*FIN, *ENDS) == approx(Q)
    assert f.fin_heat_rate_fixed(*FIN, 100, *ENDS, 360) == approx(Q)
    assert f.fin_effectiveness_infinite(*FIN) == approx(Q / (h * A * 120))


@pytest.mark.parametrize("r2", [0.021, 0.05, 0.4])
def test_annular_fin_matches_ht(r2):
    efficiency = ht.fin_efficiency_Kern_Kraus(0.04, 2 * r2, 4e-4, 200, 58)
    ideal = 58 * 2 * np.pi * (r2**2 - 0.02**2) * 120
    assert f.fin_heat_rate_annular(58, 200, 4e-4, 0.02, r2, *ENDS) == approx(efficiency * ideal)


def test_triangular_fin_by_integration_from_its_edge():
    def slopes(s, y):
        return [y[1] / s, M**2 * L * y[0]]

    excess, flow = solve_ivp(slopes, (1e-10, L), [1, 0], rtol=1e-9, atol=1e-12).y[:, -1]
    assert f.fin_efficiency_triangular(M, L) == approx(flow / (M**2 * L**2 * excess))


def test_a_thermowell_reads_the_tip_of_a_fin():
    reading = solved(lambda T, Q: Q)[0][-1]
    assert f.thermowell_fluid_temperature(reading, 420, M, L) == approx(300)
    assert f.thermowell_length(M, (reading - 300) / 120) == approx(L)


def test_refusals():
    with pytest.raises(OutOfRange, match="at most L"):
        f.fin_temperature_fixed(0.06, M, L, *ENDS, 360)
    with pytest.raises(OutOfRange, match="above r1"):
        f.fin_efficiency_annular(20, 0.05, 0.02)
