import fluids
import ht
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from qbank.solvers import OutOfRange
from qbank.solvers import internal_flow as i


@pytest.mark.parametrize(("Re", "Pr"), [(1e4, 0.7), (9e4, 5), (2e6, 120)])
def test_turbulent_against_ht(Re, Pr):
    assert i.nusselt_dittus_boelter_heating(Re, Pr) == approx(ht.turbulent_Dittus_Boelter(Re, Pr))
    cooling = ht.turbulent_Dittus_Boelter(Re, Pr, heating=False)
    assert i.nusselt_dittus_boelter_cooling(Re, Pr) == approx(cooling)
    assert i.nusselt_tube_colburn(Re, Pr) == approx(ht.turbulent_Colburn(Re, Pr))
    assert i.nusselt_tube_sieder_tate(Re, Pr, 1.5) == approx(ht.turbulent_Sieder_Tate(Re, Pr, 3, 2))
    friction = i.friction_tube_petukhov(Re)
    assert friction == approx(fluids.Colebrook(Re, 0), rel=0.02)
    assert i.nusselt_tube_gnielinski(Re, Pr) == approx(ht.turbulent_Gnielinski(Re, Pr, friction))


def test_laminar_against_ht():
    assert i.nusselt_tube_laminar_wall(900) == approx(ht.laminar_T_const())
    assert i.nusselt_tube_laminar_flux(900) == approx(ht.laminar_Q_const(), rel=1e-3)
    hausen = ht.laminar_entry_thermal_Hausen(900, 6, 2, 0.02)
    assert i.nusselt_tube_hausen(900, 6, 0.02, 2) == approx(hausen)
    sieder_tate = ht.laminar_entry_Seider_Tate(900, 6, 2, 0.02, 3, 2)
    assert i.nusselt_tube_sieder_tate_laminar(900, 6, 0.02, 2, 1.5) == approx(sieder_tate)


@pytest.mark.parametrize(("T_i", "T_s"), [(300, 370), (360, 290)])
def test_tube_against_the_integrated_energy_balance(T_i, T_s):
    tube = D, h, m_dot, cp = 0.03, 900, 0.2, 4180
    heating = solve_ivp(
        lambda x, T: h * np.pi * D * (T_s - T) / (m_dot * cp), (0, 7), [T_i], rtol=1e-11
    )
    assert i.tube_outlet_temperature(7, *tube, T_i, T_s) == approx(heating.y[0, -1])
    assert i.tube_length(heating.y[0, -1], *tube, T_i, T_s) == approx(7)


@pytest.mark.parametrize(
    ("solver", "arguments", "reason"),
    [
        (i.nusselt_dittus_boelter_heating, (5000, 5), "Re is 5000, but must be at least 10000"),
        (i.nusselt_tube_laminar_flux, (5000,), "at most 2300"),
        (i.nusselt_tube_sieder_tate_laminar, (100, 1, 0.01, 10, 1), "Nu is"),
        (i.tube_length, (380, 0.03, 900, 0.2, 4180, 300, 370), "between T_i and T_s"),
    ],
)
def test_refusals(solver, arguments, reason):
    with pytest.raises(OutOfRange, match=reason):
        solver(*arguments)
