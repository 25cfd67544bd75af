"""Tolerances by percentage, quantity, range and significant figures."""

from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graders.tolerance import Tolerance
from graders.units import parse_unit


@pytest.mark.parametrize(
    ("text", "unit", "key", "low", "high"),
    [
        ("2%", "W", -100.0, -102, -98),
        ("± 2 %", "W", 100.0, 98, 102),
        ("2 percent", "W", 100.0, 98, 102),
        ("2%", "percent", 50.0, 49, 51),
        ("1 percent", "percent", 20.0, 19, 21),
        ("1 delta_degC", "degC", 20.0, 19, 21),
        ("0.5 K", "degC", 20.0, 19.5, 20.5),
        ("9 degF", "K", 300.0, 295, 305),
        ("2 mm", "m", 1.0, 0.998, 1.002),
        ("1e-3", "kW", 1.0, 0.999, 1.001),
        ("15.2 to 15.9", "W", 15.5, 15.2, 15.9),
        ("15.2-15.9", "W", 15.5, 15.2, 15.9),
        ("-3 to -2", "W", -2.5, -3, -2),
        ("1.4 to 1.6 kW", "W", 1500.0, 1400, 1600),
        ("300 K to 310 K", "degC", 30.0, 26.85, 36.85),
        ("3 sf", "W", 15.537, 15.45, 15.55),
        ("2 significant figures", "W", -0.01234, -0.0125, -0.0115),
        ("3 s.f.", "W", 9.996, 9.995, 10.05),
        ("3 sig figs", "W", 10.04, 9.995, 10.05),
        ("2 sf", "W", 1.25, 1.15, 1.35),
        ("3 sf", "W", 0.0, 0, 0),
    ],
)
def test_bounds_of_numbers_and_arrays(text, unit, key, low, high):
    tolerance = Tolerance.parse(text, parse_unit(unit))
    assert tolerance.bounds(key) == pytest.approx((low, high))
    assert np.ravel(tolerance.bounds(np.array([key]))) == pytest.approx([low, high])
    values = np.array([low - 1e-6, low, high, high + 1e-6])
    assert tolerance.contains(np.full(4, key), values).tolist() == [False, True, True, False]
    assert Tolerance.parse(str(tolerance), parse_unit(unit)).bounds(key) == pytest.approx(
        (low, high)
    )


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.integers(1, 99999), st.integers(-20, 20), st.integers(1, 50), st.sampled_from([1, -1]))
def test_the_edge_is_inside_and_just_past_it_is_not(digits, exponent, percent, side):
    key = Decimal(digits).scaleb(exponent)
    reach = side * key * percent / 100
    tolerance = Tolerance.parse(f"{percent}%", parse_unit(""))
    assert tolerance.contains(float(key), float(key + reach))
    assert not tolerance.contains(float(key), float(key + reach * Decimal("1.000001")))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("roughly", "cannot be read"),
        ("", "cannot be read"),
        ("-2%", "cannot be negative"),
        ("2 mm", "is in mm, but the key is in W"),
        ("16 to 15", "runs backwards"),
        ("0 sf", "from 1 to 12"),
    ],
)
def test_a_bad_tolerance_says_why(text, message):
    with pytest.raises(ValueError, match=message):
        Tolerance.parse(text, parse_unit("W"))
