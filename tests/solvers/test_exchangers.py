import ht
import numpy as np
import pytest
from pytest import approx

from qbank.solvers import OutOfRange
from qbank.solvers import exchangers as x

DUTIES = [(420, 350, 300, 330), (420, 390, 300, 370), (400, 360, 300, 340)]


@pytest.mark.parametrize("ends", DUTIES[:2])
def test_lmtd_against_ht(ends):
    assert x.lmtd_counter(*ends) == approx(ht.LMTD(*ends))
    assert x.lmtd_parallel(*ends) == approx(ht.LMTD(*ends, counterflow=False))


def test_ends_equal_but_for_rounding():
    assert x.lmtd(30, 30 + np.array([0, 4e-15, -4e-15, 1e-11])) == approx(30, rel=1e-12)
    assert x.lmtd_counter(*(np.array([100.1, 60.1, 20.3, 60.3]) + 273.15)) == approx(39.8)


@pytest.mark.parametrize("ends", DUTIES)
@pytest.mark.parametrize("shells", [1, 2, 3])
def test_shell_correction_against_ht(ends, shells):
    assert x.correction_factor_shell(*ends, shells) == approx(ht.F_LMTD_Fakheri(*ends, shells))


@pytest.mark.parametrize("C_hot", [500, 1000, 3000])
@pytest.mark.parametrize(
    ("solver", "subtype"),
    [
        (x.correction_factor_cross_unmixed, "crossflow"),
        (x.correction_factor_cross_hot_mixed, "crossflow, mixed 1"),
        (x.correction_factor_cross_cold_mixed, "crossflow, mixed 2"),
    ],
)
def test_cross_correction_gives_the_duty_that_ht_rates(solver, subtype, C_hot):
    Q = 100 * C_hot * ht.temperature_effectiveness_basic(C_hot / 1000, 1500 / C_hot, subtype)
    ends = 400, 400 - Q / C_hot, 300, 300 + Q / 1000
    assert 1500 * solver(*ends) * x.lmtd_counter(*ends) == approx(Q)


@pytest.mark.parametrize("ends", [(400, 400, 300, 380), (400, 320, 300, 300), (400, 400, 300, 300)])
def test_no_correction_when_one_side_changes_phase(ends):
    assert x.correction_factor_shell(*ends) == approx(1)
    assert x.correction_factor_cross_unmixed(*ends) == approx(1)
    assert x.correction_factor_cross_hot_mixed(*ends) == approx(1)


def test_tube_coefficient_against_ht_with_fouling_folded_into_the_films():
    h_i, h_o = 1 / (1 / 2000 + 2e-4), 1 / (1 / 900 + 5e-4)
    theirs = ht.cylindrical_heat_transfer(400, 300, h_i, h_o, 0.02, [0.003], [16])["U_outer"]
    assert x.overall_coefficient_tube(2000, 900, 0.02, 0.026, 16, 2e-4, 5e-4) == approx(theirs)


@pytest.mark.parametrize(
    ("solver", "arguments", "reason"),
    [
        (x.lmtd_parallel, (400, 330, 300, 350), "T_cold_out is 350, but must be below T_hot_out"),
        (x.lmtd_counter, (400, 330, 300, 410), "below T_hot_in"),
        (x.lmtd_counter, (350, 400, 300, 320), "T_hot_out is 400"),
        (x.correction_factor_shell, (400, 320, 300, 380), "reach"),
        (x.fouling_resistance, (800, 1000), "at most U_clean"),
    ],
)
def test_refusals(solver, arguments, reason):
    with pytest.raises(OutOfRange, match=reason):
        solver(*arguments)
