import pytest

from qbank.markup.check import problems
from qbank.templates.loader import read_template
from qbank.templates.validation import check
from tests.sample import EXAMPLES, example
from tests.templates.support import failures, template


@pytest.mark.parametrize("path", sorted((EXAMPLES / "templates").iterdir()), ids=lambda p: p.stem)
def test_the_examples_pass(path):
    proof = check(read_template(path), problems)
    assert (proof.problems, proof.warnings) == ((), ())


def test_it_says_what_it_tried():
    made = template(example("plate-face"))
    assert check(made, problems).method == "10,000 draws and 16 corners"
    assert check(made.configured(params={"k": "50"}), problems).method == "whole grid of 8,463"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("T_cool: 50 degC", "T_cool: 51 degC", 'step "T_cool" gives 50 degC, but 51 degC'),
        ("L: 10 cm, ", "", "It gives no L"),
        ("conductivity is <<k>>", "conductivity is known", 'needs the parameter "k"'),
        ("$qL/k$", r"$\frac{qL}{k$", "will not typeset"),
        ("says: That is", r"says: $\nosuch$ is", "will not typeset"),
        ("drop > 25", "drop > 380", "is met by only"),
        (
            "T_hot + drop",
            "T_hot - drop * 1.0001",
            'within tolerance of the mistake "added-the-drop"',
        ),
        ("1 delta_degC", "10 to 20", "the key is"),
    ],
)
def test_an_invalid_template_fails(old, new, cause):
    assert cause in failures(example("plate-face", (old, new)))


def sum_of(step, params="", part=""):
    return f"""
params:
  a: {{from: 1, to: 1000, step: 1}}
  b: {{from: 1, to: 1000, step: 1}}
  {params}
steps: {{{step}}}
text: <<a>> <<b>>
parts: [{{type: numerical, answer: x, {part}}}]
"""


def test_one_bad_corner_in_a_million_points_is_found():
    assert "for a = 1000, b = 1000" in failures(sum_of("x: 1 / (a + b - 2000)"))


def test_a_condition_can_rule_a_bad_point_out():
    assert failures(sum_of("x: 1 / (a + b - 2000)") + "require: a + b < 2000") == ""


def test_a_solver_outside_its_range_is_named():
    step = 'x: "critical_radius_cylinder((a - 5) * watt/metre/kelvin, b * watt/metre**2/kelvin)"'
    assert "outside its range (critical_radius_cylinder: k is" in failures(
        sum_of(step, part="unit: m")
    )


def test_a_key_that_is_always_a_given_fails_unless_allowed():
    assert 'within tolerance of the given "a"' in failures(sum_of("x: a * 1.001"))
    assert failures(sum_of("x: a * 1.001", part="allow_close: [a]")) == ""


def test_a_key_that_rounded_working_would_miss_fails_unless_exact():
    steps = "p: a * pi, q: a * 3.141, x: p - q"
    assert "rounds each step to four figures" in failures(sum_of(steps))
    assert failures(sum_of(steps, part="exact: true")) == ""


def test_a_key_that_273_would_miss_fails():
    text = """
params: {T: {from: 0, to: 3, step: 1, unit: degC}}
steps: {x: T - 271 * kelvin}
parts: [{type: numerical, ask: <<T>>, answer: x, unit: delta_K}]
"""
    assert "takes 273 for 273.15" in failures(text)


def test_a_parameter_behind_a_printed_step_need_not_be_seen():
    text = sum_of("shown: a * c, x: shown * 7", "c: {choose: [2, 3]}")
    assert 'needs the parameter "c"' in failures(text)
    assert failures(text.replace("<<a>>", "<<shown>>")) == ""


def test_a_key_that_its_grader_refuses_fails():
    assert "its own grader refuses" in failures("parts: [{type: text, ask: x, accept: ['-']}]")


def test_a_wrong_formula_that_is_right_fails():
    text = "parts: [{type: formula, ask: x, answer: k/h, symbols: [k, h], wrong: [2*k/(2*h)]}]"
    assert '"2*k/(2*h)" equals "k/h"' in failures(text)


def test_maths_is_tried_in_every_option_of_a_large_pool():
    wrong = ", ".join([*map(str, range(500)), r"'$\frac{1}$'"])
    assert "will not typeset" in failures(
        f"parts: [{{type: mcq, ask: x, right: r, wrong: [{wrong}]}}]"
    )


def test_a_mistake_that_feeds_nothing_is_a_warning():
    proof = check(
        template(sum_of("x: a * b, y: a") + "mistakes: {idle: {steps: {y: b}}}"), problems
    )
    assert proof.passed
    assert "changes nothing" in proof.warnings[0].message


@pytest.mark.parametrize(
    ("part", "warning"),
    [
        ("type: mcq, right: [It conducts well, so it cools], wrong: [a, b]", "are two entries"),
        ("type: mcq, right: a, wrong: [b, None of the above]", "fixed_order"),
        ("type: numerical, answer: x, unit: m, tolerance: 5", "write 5%"),
    ],
)
def test_likely_slips_are_warnings(part, warning):
    proof = check(template(f"steps: {{x: 40 * metre}}\nparts: [{{ask: q, {part}}}]"), problems)
    assert proof.passed
    assert [warning in found.message for found in proof.warnings] == [True]
