"""What must hold for every solver, present and future."""

import doctest
import re
from pathlib import Path
from typing import Annotated

import numpy as np
import pint
import pytest

from qbank.solvers import CONSTANTS, TABLES, Units, Values, solver
from tests.solvers.examples import MODULES, SOLVERS, example_arguments, scattered_arguments

pytestmark = pytest.mark.filterwarnings("error")
each_solver = pytest.mark.parametrize("each", SOLVERS, ids=lambda s: s.name)

MANUAL = Path(__file__).parents[2] / "docs" / "solvers.md"
PINT = pint.UnitRegistry()
RESCALE = {"[mass]": 1.3, "[length]": 1.7, "[time]": 2.3, "[temperature]": 2.9, "[substance]": 3.7}
SI_CONSTANTS = {
    "SIGMA": "W/(m^2*K^4)",
    "GRAVITY": "m/s^2",
    "WIEN": "m*K",
    "GAS_CONSTANT": "J/(mol*K)",
    "PLANCK_C1": "W*m^2",
    "PLANCK_C2": "m*K",
}
NEEDS_ABSOLUTE_TEMPERATURE = ("blackbody", "enclosures", "mass_transfer")
WILD = [np.nan, np.inf, -np.inf, 0, -0.0, -1, 1, 0.5, 1e-300, 1e-12, 1e12, 1e300, -1e300]


def one(unit):
    return PINT.Quantity(1.0, unit.replace("delta_K", "K"))


def rescaling(unit):
    return np.prod([RESCALE[base] ** power for base, power in one(unit).dimensionality.items()])


def units_hold(each, monkeypatch):
    """Measuring everything in other base units must change the result as its unit says."""
    arguments = scattered_arguments(each, 40)
    before, refused, _ = each.evaluate(*arguments)
    assert (~refused).sum() >= 5
    for module in MODULES:
        for name in SI_CONSTANTS.keys() & vars(module).keys():
            monkeypatch.setattr(module, name, vars(module)[name] * rescaling(SI_CONSTANTS[name]))
    scaled = [a * rescaling(unit) for a, (_, unit) in zip(arguments, each.arguments, strict=True)]
    after = each.evaluate(*scaled)[0]
    return np.allclose(after, before * rescaling(each.unit), rtol=1e-8, atol=0, equal_nan=True)


@each_solver
def test_declared_units_are_true_and_coherent(each, monkeypatch):
    assert units_hold(each, monkeypatch)
    for unit in (each.unit, *dict(each.arguments).values()):
        assert one(unit).to_base_units().magnitude == pytest.approx(1)


def test_a_wrong_unit_is_caught(monkeypatch):
    metres = Annotated[Values, Units("m")]

    @solver
    def area(side: metres) -> metres:
        """>>> area(2)"""
        return side**2

    assert not units_hold(area.solver, monkeypatch)


@pytest.mark.parametrize(
    "each",
    [
        s
        for s in SOLVERS
        if "K" in dict(s.arguments).values()
        and not s.function.__module__.endswith(NEEDS_ABSOLUTE_TEMPERATURE)
    ],
    ids=lambda s: s.name,
)
def test_temperatures_are_told_from_differences(each):
    arguments = example_arguments(each)
    warmer = [
        a + 50 * (unit == "K") for a, (_, unit) in zip(arguments, each.arguments, strict=True)
    ]
    expected = each.evaluate(*arguments)[0] + 50 * (each.unit == "K")
    assert each.evaluate(*warmer)[0] == pytest.approx(expected)


@each_solver
def test_wild_elements_are_refused_alone_and_quietly(each):
    random = np.random.default_rng(1)
    example = example_arguments(each)
    columns = [np.where(random.random(200) < 0.3, random.choice(WILD, 200), a) for a in example]
    for column, value in zip(columns, example, strict=True):
        column[0] = value
    columns[0][1] = np.nan
    given = [column.copy() for column in columns]

    values, refused, why = each.evaluate(*columns)

    assert values[0] == pytest.approx(each.evaluate(*example)[0], rel=1e-9)
    assert refused[~np.isfinite(columns).all(axis=0)].all()
    assert (np.isfinite(values) == ~refused).all()
    assert why.startswith(f"{each.name}: ")
    np.testing.assert_array_equal(columns, given)
    for index in range(1, 8):
        alone = each.evaluate(*(column[index] for column in columns))[0]
        assert alone == pytest.approx(values[index], rel=1e-7, nan_ok=True)


@each_solver
def test_any_shape_of_array(each):
    first, *rest = example_arguments(each)
    expected = float(each.evaluate(first, *rest)[0])
    for shape in [(), (0,), (1,), (2, 3)]:
        values, refused, why = each.evaluate(np.full(shape, first), *rest)
        assert (values.shape, refused.shape, why) == (shape, shape, "")
        np.testing.assert_allclose(values, expected, rtol=1e-9)


@pytest.mark.parametrize("module", MODULES, ids=lambda m: m.__name__)
def test_worked_examples(module):
    failed, attempted = doctest.testmod(module)
    assert attempted and not failed


def test_the_manual_lists_exactly_what_exists():
    text = MANUAL.read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(\w+)\((.*?)\)` \| (.*?) \|", text, re.MULTILINE)
    listed = [(name, re.sub(r"=[\d.]+", "", arguments), unit) for name, arguments, unit in rows]
    real = [
        (s.name, ", ".join(dict(s.arguments)), f"`{s.unit}`" if s.unit else "number")
        for s in SOLVERS
    ]
    assert sorted(listed) == sorted(real)
    assert [name for name in (*CONSTANTS, *TABLES) if f"| `{name}` |" not in text] == []


def test_the_manual_example_runs():
    failed, attempted = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert attempted and not failed
