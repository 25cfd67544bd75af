import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from qbank.solvers import OutOfRange, lumped


@pytest.mark.parametrize(("T_i", "T_inf"), [(800, 300), (280, 400)])
def test_against_the_integrated_energy_balance(T_i, T_inf):
    volume, area, rho, cp, h = 2e-6, 1e-3, 7800, 460, 90

    def rates(t, y):
        loss = h * area * (y[0] - T_inf)
        return [-loss / (rho * volume * cp), loss]

    T, Q = solve_ivp(rates, (0, 100), [T_i, 0], rtol=1e-10).y[:, -1]
    tau = lumped.lumped_time_constant(rho, cp, volume / area, h, 40)
    assert lumped.lumped_temperature(100, tau, T_i, T_inf) == approx(T)
    assert lumped.lumped_time(T, tau, T_i, T_inf) == approx(100)
    assert lumped.lumped_heat(100, tau, rho * volume, cp, T_i, T_inf) == approx(Q)


def test_a_thick_body_is_refused():
    with pytest.raises(OutOfRange, match=r"Bi is 0.25, but must be at most 0.1"):
        lumped.lumped_time_constant(7800, 460, 0.1, 100, 40)


@pytest.mark.parametrize("T", [290, 300, 410])
def test_a_temperature_that_is_never_reached_is_refused(T):
    with pytest.raises(OutOfRange, match="between T_i and T_inf"):
        lumped.lumped_time(T, 80, 400, 300)
