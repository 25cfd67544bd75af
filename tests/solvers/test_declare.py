from typing import Annotated

import numpy as np
import pytest

from qbank.solvers import OutOfRange, Units, Values, find_solver, solver
from qbank.solvers.conduction import insulated_sphere_heat_rate, resistance_wall, wall_temperature


def test_a_solver_describes_itself():
    found = find_solver("emissive_power")
    assert (found.arguments, found.required, found.unit) == ((("T", "K"), ("eps", "")), 1, "W/m^2")


def test_floats_give_a_float_and_arrays_an_array():
    assert type(resistance_wall(1, 2, 4)) is float
    assert resistance_wall([1, 2], k=2, A=4).tolist() == [0.125, 0.25]


def test_a_direct_call_names_solver_quantity_and_range():
    with pytest.raises(OutOfRange) as refusal:
        resistance_wall(0.1, [2, -3], 1)
    assert str(refusal.value) == "resistance_wall: k is -3, but must be above 0 W/(m*K)"


def test_evaluate_refuses_element_by_element():
    values, refused, why = find_solver("resistance_wall").evaluate([1, 0, 1], [2, 2, np.nan], A=1)
    np.testing.assert_array_equal(values, [0.5, np.nan, np.nan])
    assert refused.tolist() == [False, True, True]
    assert "L is 0" in why


def test_an_inner_solvers_refusal_belongs_to_the_outer_and_is_then_forgotten():
    with pytest.raises(OutOfRange, match=r"insulated_sphere_heat_rate: r1 is 2, .* at most r2"):
        insulated_sphere_heat_rate(2, 1, 1, 1, 400, 300)
    assert resistance_wall(1, 1, 1) == 1


def test_an_overflow_is_refused():
    with pytest.raises(OutOfRange, match="the result is inf"):
        resistance_wall(1e300, 1e-300, 1)


def test_rounding_does_not_push_a_value_over_a_closed_limit():
    assert wall_temperature(0.1 + 0.2, 0.3, 400, 300) == pytest.approx(300)
    assert Units("", at_most=0.3).admits(np.array([0.1 + 0.2, 0.3001])).tolist() == [True, False]


def test_an_argument_without_units_is_rejected_when_declared():
    def bare(x: float) -> Annotated[Values, Units("m")]:
        return x

    with pytest.raises(TypeError, match='bare: annotate "x"'):
        solver(bare)


def test_variable_arguments_are_rejected_when_declared():
    def total(*x: Annotated[Values, Units("m")]) -> Annotated[Values, Units("m")]:
        return sum(x)

    with pytest.raises(TypeError, match="plain arguments"):
        solver(total)
