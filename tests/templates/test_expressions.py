import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qbank import QbankError
from tests.templates.support import draws, refusal, template


def body(expression, unit=""):
    return f"""
params:
  L: {{value: 20, unit: cm}}
  T: {{value: 27, unit: degC}}
  lambda: {{value: 2, unit: um}}
steps:
  x: |
    {expression}
text: <<L>> <<T>> <<lambda>>
parts: [{{type: numerical, answer: x, unit: "{unit}", allow_close: true, exact: true}}]
"""


@pytest.mark.parametrize(
    ("expression", "unit", "expected"),
    [
        ("2 + 3 * 4 ^ 2", "", 50),
        ("-2 ** 2", "", -4),
        ("L ** 2", "cm^2", 400),
        ("sqrt(L * L) + 5 * centimetre", "m", 0.25),
        ("(L ** 3) ** (1 / 3)", "mm", 200),
        ("T", "K", 300.15),
        ("T - 300.15 * kelvin", "delta_K", 0),
        ("sigma * T ** 4", "W/m^2", 5.67e-8 * 300.15**4),
        ("wien / lambda", "K", 1449),
        ("ln(e) + log10(1000) + cos(pi)", "", 3),
        ("erf(0.5)", "", math.erf(0.5)),
        ("ceil(0.1 * 3 / 0.1)", "", 3),
        ("round(2.5) + round(1.005, 2)", "", 4.01),
        ("max(L, 3 * metre, 0)", "m", 3),
        ("1 if 0 < L <= 0.2 * metre else 2", "", 1),
        ("1 if 0.1 + 0.2 > 0.3 else 2", "", 2),
        ("1 if not (L > metre or T < 0) else ln(-1)", "", 1),
        (
            "critical_radius_cylinder(h=10 * watt / metre**2 / kelvin, k=watt / metre / kelvin)",
            "m",
            0.1,
        ),
    ],
)
def test_values(expression, unit, expected):
    (drawn,) = draws(template(body(expression, unit)))
    assert drawn.parts[0].value == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    "expression",
    [
        "L.real",
        "().__class__",
        "__import__('os')",
        "open('x')",
        "[1][0]",
        "(lambda: 1)()",
        "[x for x in (1, 2)]",
        "'a' * 3",
        "f'{L}'",
        "(y := 2)",
        "sqrt(*L)",
        "1 << 99999",
        "True",
        "2j",
        "1e999",
        "9" * 400,
        "(" * 300 + "1" + ")" * 300,
        "-" * 1500 + "1",
        "1" + "+1" * 2000,
    ],
)
def test_only_arithmetic_is_allowed(expression):
    assert 't.yaml, line 10: in step "x"' in refusal(body(expression))


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        ("L + T", "the unit m cannot be added to or taken from one with the unit K"),
        ("T - 273", "300 * kelvin"),
        ("ln(L)", "ln needs a value with no unit"),
        ("2 ** L", "an exponent must have no unit"),
        ("L ** (L / metre)", "fixed power"),
        ("L > metre", "a condition is not a number"),
        ("sigm * 2", "Did you mean sigma?"),
        ("tanhh(1)", "Did you mean tanh?"),
        ("2 L", "write every product with *"),
        ("critical_radius_cylinder(L, L)", 'needs "k" with the unit W/m·K'),
        ("critical_radius_cylinder(L)", "critical_radius_cylinder(k, h)"),
    ],
)
def test_errors_are_explained(expression, cause):
    assert cause in refusal(body(expression))


@pytest.mark.parametrize("expression", ["9**9**9", "1 / (L - L) * metre", "1 if ln(-1) > 0 else 2"])
def test_what_has_no_value_is_never_drawn(expression):
    with pytest.raises(QbankError, match='step "x" is not a finite number'):
        draws(template(body(expression)))


def test_own_names_shadow_constants_only_from_where_they_are_defined():
    text = """
steps: {before: g, g: 2 * metre, after: g * 3}
parts:
  - {type: numerical, ask: a, answer: before, unit: m/s^2}
  - {type: numerical, ask: b, answer: after, unit: m}
"""
    assert [part.value for part in draws(template(text))[0].parts] == [9.81, 6]


TOKENS = [*"()+-*/,.<>", "**", " if ", " else ", " and ", "not ", "L", "T", "2", "0", "1e9"]


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from([*TOKENS, "sqrt(", "max(", "round(", "kelvin"]), max_size=12))
def test_any_expression_gives_a_number_or_a_refusal(tokens):
    try:
        (drawn,) = draws(template(body("".join(tokens))))
    except QbankError as error:
        assert str(error).startswith("t.yaml, line ")
    else:
        assert math.isfinite(drawn.parts[0].value)
