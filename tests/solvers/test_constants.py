import numpy as np
import pint
import pytest
from scipy import constants as codata

from qbank.solvers import CONSTANTS, constants

UNITS = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("name", "in_si", "exact"),
    [
        ("sigma", constants.SIGMA, codata.sigma),
        ("g", constants.GRAVITY, codata.g),
        ("wien", constants.WIEN, codata.Wien),
        ("R_u", constants.GAS_CONSTANT, codata.R),
        ("C_1", constants.PLANCK_C1, 2 * np.pi * codata.h * codata.c**2),
        ("C_2", constants.PLANCK_C2, codata.h * codata.c / codata.k),
    ],
)
def test_solvers_use_the_printed_value_which_is_near_the_exact(name, in_si, exact):
    printed = UNITS.Quantity(CONSTANTS[name].value, CONSTANTS[name].unit)
    assert printed.to_base_units().magnitude == pytest.approx(in_si, rel=1e-12, abs=0)
    assert in_si == pytest.approx(exact, rel=4e-4, abs=0)
