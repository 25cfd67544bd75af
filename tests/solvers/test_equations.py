"""The equation that each solver declares for the working, against the function itself."""

import numpy as np
import pytest

from graders.units import parse_unit
from qbank.markup.maths.parser import read
from qbank.templates.dimensions import QuantityKind, number_kind
from qbank.templates.evaluation import evaluate
from qbank.templates.expressions import parse
from tests.solvers.examples import SOLVERS, example_arguments, scattered_arguments

CLOSED = [each for each in SOLVERS if each.equation]
LIMITS = {
    "Cr": [0, 1],
    "beta": [0],
    "area_ratio": [1],
    "dT2": [80],
    "C_hot": [10, 1e6],
    "Re": [*np.geomspace(0.4, 1e8, 40), 4, 40, 1000, 4000, 40000, 2e5],
    "Ra": [1e4, 1e6, 1e7, 1e8, 1e11],
    "Pr": [0.7, 10, 50],
    **{count: [2, 3] for count in ("shells", "tubes", "shields")},
}


def points(solver):
    """Points around the example, and on each side of every limit or change of formula."""
    names, example = list(dict(solver.arguments)), example_arguments(solver)
    rows = [*zip(*scattered_arguments(solver, 60), strict=True), example]
    for at, name in enumerate(names):
        rows += [[*example[:at], value, *example[at + 1 :]] for value in LIMITS.get(name, ())]
    return dict(zip(names, np.array(rows, dtype=float).T, strict=True))


@pytest.mark.parametrize("each", CLOSED, ids=lambda s: s.name)
def test_a_closed_form_gives_the_values_of_the_function(each):
    arguments = points(each)
    expected, refused, _ = each.evaluate(**arguments)
    found = evaluate(parse(each.equation), arguments, len(expected), [])
    assert (~refused).sum() >= 5
    np.testing.assert_allclose(found[~refused], expected[~refused], rtol=1e-8)
    kinds = {name: QuantityKind.of(parse_unit(unit)) for name, unit in each.arguments}
    assert number_kind(parse(each.equation), kinds).dimension == parse_unit(each.unit).dimension


def test_every_solver_says_how_it_prints():
    for each in SOLVERS:
        assert each.label, each.name
        if not each.equation or each.name in each.equation:
            assert read(each.symbol), each.name
            assert each.name.startswith("bessel") or read(each.relation), each.name
