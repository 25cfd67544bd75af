import math
import re

import numpy as np
import pytest

from qbank.importers.lms_formulas import Term, translate
from qbank.importers.models import CannotImport
from qbank.templates.evaluation import evaluate
from qbank.templates.expressions import parse
from tests.importers.support import BOX, answer, assessment, datasets, item, question, quiz

SIDES = datasets(a=(1, 10, 1, [2.5, 4, 7.1]), b=(2, 9, 0, [3, 8, 5]))


def numbers(sat):
    return [float(n) for n in re.findall(r"-?\d+(?:\.\d+)?", sat.text.replace("−", "-"))]


def variants(sat):
    return [sat.again(seed) for seed in range(8)]


@pytest.mark.parametrize(
    ("formula", "php", "expected"),
    [
        ("{a} - {b} - 1", True, -10.5),
        ("{a} / {b} * 2", True, -7.5),
        ("10 - ({b} - 1)", True, 9),
        ("-{b} ** 2", True, -4),
        ("{a} ** 2", True, 56.25),
        ("2 ** 3 ** {b}", True, 512),
        ("2 ** -{b} * 4", True, 1),
        ("pow(-{b}, 2) / pow({b}, 1 + 1)", True, 1),
        ("{a} % {b}", True, -1),
        ("7.9 % 2.9", True, 1),
        ("fmod({a}, {b})", True, -1.5),
        ("log(100)", True, 4.605170186),
        ("log(8, {b}) + LOG10(100)", True, 5),
        ("round({a}) + round(1.005, 2)", True, -6.99),
        ("1 / deg2rad(180) * pi()", True, 1),
        ("{a} < 0 && {b} > 1 ? 3 : 4", True, 3),
        ("({a} > 0) * 5 + !0", True, 1),
        ("max({a}, {b}, 1e-1) + abs({a})", True, 9.5),
        ("log(100) + ln(e)", False, 3),
        ("b^3 + sec(0) + if(b - 2, 1, 5)", False, 14),
    ],
)
def test_a_formula_has_its_sources_meaning(formula, php, expected):
    values = {"a": -7.5, "b": 2.0}
    term = translate(formula, {name: Term.named(name) for name in values}, php=php)
    arrays = {name: np.array([value]) for name, value in values.items()}
    assert term.at(values) == pytest.approx(expected)
    assert evaluate(parse(term.text), arrays, 1, [])[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    "formula",
    [
        "{a}^2",
        "010",
        "{c}",
        "a",
        "rand()",
        "1 ? 2 : 3 ? 4 : 5",
        "2 {a}",
        "(1",
        "",
        "(" * 99,
        "-" * 399,
    ],
)
def test_a_doubtful_formula_is_refused(formula):
    with pytest.raises(CannotImport):
        translate(formula, {"a": Term.named("a")}, php=True)


@pytest.mark.parametrize(("kind", "reach"), [(1, lambda key: 0.02 * key), (2, lambda key: 0.02)])
def test_a_calculated_question_varies_with_its_tolerance(load, kind, reach):
    key = answer("{a} * log({b})", tolerance=0.02, tolerancetype=kind)
    slip = answer("{a} * log10({b})", 0, "Use ln, not log, of {b}.", tolerance=0.02)
    sat = load(quiz(question("calculated", r"Take {a} and \(b = {b}\).", key, slip, SIDES))).one
    assert len({variant.text for variant in variants(sat)}) > 3
    for variant in variants(sat):
        a, b = numbers(variant)
        key = a * math.log(b)
        assert variant.accepts(key + 0.999 * reach(key))
        assert not variant.accepts(key + 1.001 * reach(key))
        assert variant.part.mistakes[0].says == f"Use ln, not log, of {b:g}."
    first = sat.spec.examples[0]
    assert first.given == {"a": "2.5", "b": "3"}
    assert float(first.expect["answer"]) == pytest.approx(2.746530722)


@pytest.mark.parametrize(
    ("text", "formula", "a", "b", "key"),
    [
        (
            "{a}, {b}",
            "1 / ({a} - {b})",
            (1, 9, 0, [5, 2]),
            (1, 9, 0, [3, 6]),
            {(5, 3): 0.5, (2, 6): -0.25},
        ),
        ("{a}, {b}", "{a} - {b}", (1, 9, 0, [5, 8]), (1, 9, 0, [3, 1]), {(5, 3): 2, (8, 1): 7}),
        (
            "{a}, {b}",
            "{a} + {b}",
            (1, 9, 0, [30, 50]),
            (1, 9, 0, [4, 1.5]),
            {(30, 4): 34, (50, 1.5): 51.5},
        ),
        (
            "{={a}*10}, {b}",
            "{a} * {b}",
            (1, 9, 0, [2, 3]),
            (1, 9, 0, [4, 5]),
            {(20, 4): 8, (30, 5): 15},
        ),
    ],
)
def test_values_that_go_together_are_drawn_together(load, text, formula, a, b, key):
    sat = load(quiz(question("calculatedsimple", text, answer(formula), datasets(a=a, b=b)))).one
    assert {tuple(numbers(v)): v.part.accepted[0].value for v in variants(sat)} == key


def test_a_variable_that_the_student_never_sees_is_a_skip(load):
    assert (
        "never sees" in load(quiz(question("calculated", "{a}", answer("{a}*{b}"), SIDES))).reasons
    )


def test_names_that_a_template_reserves(load):
    sets = datasets(**{name: (2, 2, 0, [2]) for name in ("pi", "answer", "in", "metre")})
    units = "<units><unit><multiplier>1</multiplier><unit_name>m</unit_name></unit></units>"
    formula = answer("{pi} * pi() + {answer} + {in} + {metre}")
    sat = load(quiz(question("calculated", "{pi} {answer} {in} {metre}", formula, sets, units))).one
    assert sat.part.accepted[0].value == pytest.approx(2 * math.pi + 6)


def test_calculated_options_are_rounded_as_moodle_shows_them(load):
    options = [
        answer(f"{{={formula}}} m", fraction, correctanswerformat=1, correctanswerlength=1)
        for formula, fraction in (("{a}/3+{b}", 100), ("{a}*{b}+20", 0))
    ]
    sat = load(quiz(question("calculatedmulti", "{a} and {b}", *options, SIDES))).one
    for variant in variants(sat):
        a, b = numbers(variant)
        assert variant.right == [f"{round(a / 3 + b, 1):g} m"]


def formula_item(formulas, sets, tolerance="5%"):
    listed = "".join(
        f'<var_set><var name="x">{x}</var><answer>{key}</answer></var_set>' for x, key in sets
    )
    lines = "".join(f"<formula>{formula}</formula>" for formula in formulas)
    extension = (
        f"<itemproc_extension><calculated><answer_tolerance>{tolerance}</answer_tolerance>"
        f'<formulas decimal_places="2">{lines}</formulas><vars><var name="x" scale="0"><min>2</min>'
        f"<max>90</max></var></vars><var_sets>{listed}</var_sets></calculated></itemproc_extension>"
    )
    return assessment(item("calculated", "Take [x].", BOX, rest=extension))


def test_a_canvas_formula_that_gives_the_listed_answers_is_used(load):
    sat = load(formula_item(["y = x^2", "log(y)"], [(10, 2), (3, 0.95)])).one
    assert sat.spec.parts[0].tolerance == "5%"
    assert [example.expect["answer"] for example in sat.spec.examples] == ["2", "0.95"]
    for variant in variants(sat):
        assert variant.part.accepted[0].value == round(2 * math.log10(*numbers(variant)), 2)


@pytest.mark.parametrize("formula", ["3.14", "fact(x)"])
def test_otherwise_canvas_s_own_answers_are(load, formula):
    sat = load(formula_item([formula], [(3, 6), (4, 24)], "0")).one
    assert {(*numbers(v), v.part.accepted[0].value) for v in variants(sat)} == {(3, 6), (4, 24)}
