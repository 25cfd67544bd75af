"""Notation that comes from a region, a calculator or a program. Model-labelled."""

import pytest

from graders import Choice, Formula, Numeric


@pytest.mark.parametrize(
    ("key", "typed", "verdict"),
    [
        ("1500 W", "1.500", "review"),
        ("-260000 W", "-260.000 W", "review"),
        ("1.5 W", "1.500", "correct"),
        ("42 W", "1.500 W", "incorrect"),
        ("1557 W", "1.557", "incorrect"),
        ("100 degC", "1000C", "review"),
        ("1000 degC", "1000C", "correct"),
        ("100 degC", "1000 °C", "incorrect"),
        ("50 degC", "1000C", "incorrect"),
        ("15.5 W/m", "15.5*W/m", "correct"),
        ("15.5 W/m", "15.5*kW/m", "incorrect"),
        ("15.5 W/m", "15.5*x", "review"),
        ("15.5 W/m", "2*k*A", "review"),
        ("25 W/(m^2*K)", r"25 W\m2K", "correct"),
        ("5 N*m", r"5 N\cdot m", "correct"),
        ("19.95 mm", '0.785"', "correct"),
        ("19.95 mm", '"19.95"', "correct"),
        ("3.048 m", "10'", "correct"),
        ("15.5 W", '15.5"', "correct"),
        ("-10 degC", "T = (-)10", "correct"),
        ("10 degC", "(-)10", "incorrect"),
        ("260000", "2.6(10)^5", "correct"),
        ("260000", "2.6 x 10 to the power 5", "correct"),
        ("260000", "2.6*e5", "correct"),
        ("260000", "2.6ᴇ5", "correct"),
        ("260000", "2,60,000/-", "correct"),
        ("260000", "Re = 2.6e5 (laminar)", "correct"),
        ("2.9 um", "2.9µ", "correct"),
        ("77 degC", "77 °\N{CYRILLIC CAPITAL LETTER ES}", "correct"),
    ],
)
def test_numbers(key, typed, verdict):
    assert Numeric(key).grade(typed).verdict == verdict


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        ("pi*x", "PI()*x"),
        ("pi*x", "%pi*x"),
        ("pi*log(x)", "np.pi*np.log(x)"),
        ("exp(-x)", "exp^(-x)"),
        ("sqrt(2*x)", "under root(2x)"),
        ("sqrt(2*x)", "square root of (2x)"),
        ("epsilon*x", "∈x"),
    ],
)
def test_formulas(key, typed):
    assert Formula(key, ["x", "epsilon"]).grade(typed).verdict == "correct"


@pytest.mark.parametrize(
    ("key", "typed", "verdict"),
    [
        ("B", "B) A smaller pin", "correct"),
        ("B", "B) A also holds", "review"),
        ("A,C", "A und C", "correct"),
        ("A,C", "A、C", "correct"),
    ],
)
def test_letters(key, typed, verdict):
    assert Choice(key).grade(typed).verdict == verdict
