import ht
import numpy as np
import pytest
from pytest import approx

from qbank.solvers import OutOfRange
from qbank.solvers import free_convection as f


@pytest.mark.parametrize("Ra", [2e5, 9e6, 2e7, 5e9])
@pytest.mark.parametrize("Pr", [0.7, 6])
def test_against_ht(Ra, Pr):
    state = Pr, Ra / Pr
    assert f.nusselt_free_vertical_plate(Ra, Pr) == approx(ht.Nu_vertical_plate_Churchill(*state))
    assert f.nusselt_free_hot_face_up(Ra) == approx(ht.Nu_horizontal_plate_McAdams(*state))
    assert f.nusselt_free_hot_face_down(Ra) == approx(ht.Nu_horizontal_plate_McAdams(*state, False))
    churchill = ht.Nu_horizontal_cylinder_Churchill_Chu(*state)
    assert f.nusselt_free_horizontal_cylinder(Ra, Pr) == approx(churchill)
    assert f.nusselt_free_cylinder_morgan(Ra) == approx(ht.Nu_horizontal_cylinder_Morgan(*state))


def test_vertical_power_laws():
    mcadams = ht.Nu_vertical_cylinder_McAdams_Weiss_Saunders(1, 1e7)
    assert f.nusselt_free_vertical_laminar(1e7) == approx(mcadams)
    churchill = ht.Nu_vertical_plate_Churchill(0.7, 1e12 / 0.7)
    assert f.nusselt_free_vertical_turbulent(1e12) == approx(churchill, rel=0.1)


def test_sphere_matches_ht_before_its_turbulent_term_matters():
    assert f.nusselt_free_sphere(1e5, 2) == approx(ht.Nu_sphere_Churchill(2, 5e4), rel=1e-3)


def test_channels_tend_to_developed_flow_and_to_lone_plates():
    assert f.nusselt_free_channel_isothermal(1, 0.01, 1) == approx(0.01 / 24, rel=1e-3)
    assert f.nusselt_free_channel_isoflux(0.01, 0.01, 1) == approx(np.sqrt(1e-4 / 48), rel=1e-3)
    wide = f.nusselt_free_channel_isothermal(1e7, 1, 1)
    assert wide == approx(f.nusselt_free_vertical_laminar(1e7), rel=1e-3)


def test_a_turbulent_plate_is_refused_by_the_laminar_law():
    with pytest.raises(OutOfRange, match="Ra is 2e"):
        f.nusselt_free_vertical_laminar(2e9)
