"""The working of small templates, against lines that were set out independently."""

import math
from typing import Annotated

import pytest

from qbank.markup.check import problems
from qbank.markup.maths.parser import read
from qbank.solvers import Units, Values, registry, solver
from qbank.templates.render import render
from qbank.templates.working import working_of
from tests.solvers.examples import SOLVERS, example_arguments
from tests.templates.support import draws, failures, refusal, template
from tests.templates.working.calculator import calculate, quantities


def source(params, steps, *answers, text="Q"):
    """``params`` are values with their units, and each answer is a step with its unit."""
    lines = ["params:" if params else "params: {}"]
    for name, given in params.items():
        value, _, unit = str(given).partition(" ")
        lines.append(
            f"  {name}: " + (given if "{" in value else f"{{value: {value}, unit: '{unit}'}}")
        )
    lines += ["steps:", *(f"  {name}: {step}" for name, step in steps.items())]
    lines += [f"text: '{text}'", "parts:"]
    for answer in answers:
        name, _, unit = answer.partition(" ")
        fields = f"answer: {name}, unit: '{unit}', exact: true, allow_close: true"
        lines.append(f"  - {{type: numerical, {fields}}}")
    return "\n".join(lines) + "\n"


def worked(*arguments, part=0, text="Q", **options):
    own = template(source(*arguments, text=text))
    return working_of(own, draws(own)[0], part, **options)


def only(expression, unit="", **params):
    (step,) = worked(params, {"y": expression}, f"y {unit}").steps
    return step


FIN = (
    {"d": "11 mm", "L": "70 mm", "k": "25 W/(m*K)", "h": "35 W/(m^2*K)"},
    {
        "P": "{expr: pi * d, unit: mm}",
        "A": "pi * d**2 / 4",
        "unused": "2 * A",
        "m": "fin_parameter(h, P, k, A)",
        "mL": "m * L",
        "eta": "tanh(mL) / mL",
    },
    "m 1/m",
    "eta percent",
)


def test_a_step_is_set_out_as_in_a_textbook():
    working = worked(*FIN)
    assert [step.name for step in working.steps] == ["P", "A", "m"]
    assert working.conversions == (r"d = 11\,\mathrm{mm} = 0.011\,\mathrm{m}",)
    assert working.steps[0].value == r"34.56\,\mathrm{mm} = 0.03456\,\mathrm{m}"
    step = working.steps[2]
    assert (step.label, step.formula) == ("Fin parameter", r"m = \sqrt{\frac{h P}{k A}}")
    assert step.substitution == r"\sqrt{\frac{35 \times 0.03456}{25 \times 9.503 \times 10^{-5}}}"
    assert (step.value, step.number, step.unit) == (r"22.56\,\mathrm{m}^{-1}", "22.56", "1/m")


def test_a_later_part_shows_only_what_is_new():
    working = worked(*FIN, part=1)
    assert [step.name for step in working.steps] == ["mL", "eta"]
    assert working.conversions == (r"L = 70\,\mathrm{mm} = 0.07\,\mathrm{m}",)
    assert working.steps[1].value == r"0.5816 = 58.16\mathrm{\%}"
    assert len(worked(*FIN, part=1, after=()).steps) == 5
    assert [step.name for step in worked(*FIN, part=1, text="Take <<m>>.").steps] == ["mL", "eta"]
    assert [step.name for step in worked(*FIN, text="Take <<A>>.").steps] == ["P", "m"]


def test_a_students_value_is_carried_through():
    steps = {s.name: s for s in worked(*FIN, part=1, after=(), replace={"P": 22}).steps}
    m = math.sqrt(35 * 0.022 / (25 * math.pi * 0.011**2 / 4))
    assert [name for name, step in steps.items() if step.replaced] == ["P"]
    assert steps["P"].line == r"P = 22\,\mathrm{mm} = 0.022\,\mathrm{m}"
    assert calculate(steps["m"].substitution) == pytest.approx(m, rel=1e-3)
    assert steps["eta"].number == f"{100 * math.tanh(0.07 * m) / (0.07 * m):.4g}"
    assert worked(*FIN, part=1, replace={"P": 22, "mL": 1}).steps[1].number == "76.16"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("value", [-5, 0, math.nan, math.inf])
def test_an_impossible_value_leaves_later_steps_undefined(value):
    steps = worked(*FIN, part=1, after=(), replace={"P": value}).steps
    assert [step.number for step in steps[2:]] == ["", "", ""]
    assert all(read(step.line) for step in steps)


def test_only_a_step_of_the_working_can_be_replaced():
    with pytest.raises(ValueError, match='no step "d"'):
        worked(*FIN, replace={"d": 1})


@pytest.mark.parametrize(
    ("expression", "formula", "substitution"),
    [
        ("b - a", "b - a", "3 - (-2)"),
        ("a**2 + b", "a^{2} + b", "(-2)^{2} + 3"),
        ("-a**2", "-a^{2}", "-(-2)^{2}"),
        ("b * -a", "b (-a)", r"3 \times (-(-2))"),
        ("c**2", "c^{2}", r"(2 \times 10^{-5})^{2}"),
        ("b**a", "b^{a}", "3^{-2}"),
        ("(a / b)**2", r"\left(\frac{a}{b}\right)^{2}", r"\left(\frac{-2}{3}\right)^{2}"),
        ("(b**2)**3", "(b^{2})^{3}", "(3^{2})^{3}"),
        ("1 / (b / c + a)", r"\frac{1}{b/c + a}", r"\frac{1}{3/(2 \times 10^{-5}) + (-2)}"),
        ("b**(1 / b * a)", "b^{(1/b) a}", r"3^{(1/3) \times (-2)}"),
        ("a / b / c", r"\frac{a}{b c}", r"\frac{-2}{3 \times 2 \times 10^{-5}}"),
        ("b - (a + b)", "b - (a + b)", "3 - (-2 + 3)"),
        ("b * 2 * pi", r"b \times 2\pi", r"3 \times 2\pi"),
        ("2 * (1 / b)", r"2 \times \frac{1}{b}", r"2 \times \frac{1}{3}"),
        ("1e7**b", "(10^{7})^{b}", "(10^{7})^{3}"),
        ("exp(a * b)", "e^{a b}", r"e^{-2 \times 3}"),
        (
            "ceil(b / 2 - 1e-9)",
            r"\left\lceil \frac{b}{2}\right\rceil ",
            r"\left\lceil \frac{3}{2}\right\rceil ",
        ),
    ],
)
def test_order_and_brackets(expression, formula, substitution):
    step = only(expression, a=-2, b=3, c="2e-5")
    assert (step.formula, step.substitution) == (f"y = {formula}", substitution)
    assert calculate(step.substitution) == pytest.approx(float(step.number), rel=1e-3)


@pytest.mark.parametrize(
    ("expression", "unit", "substitution", "value"),
    [
        ("T1 - T2", "delta_K", "127 - 27", [100]),
        ("(T1 + T2) / 2", "degC", r"\frac{127 + 27}{2}", [77]),
        ("(T1 + T2) / 2", "K", r"\frac{127 + 27}{2} + 273.15", [350.2]),
        ("T1 - T3", "delta_K", "127 + 273.15 - 300", [100.2]),
        ("T1 / T3", "", r"\frac{127 + 273.15}{300}", [1.334]),
        ("T3 * 2", "degC", r"300 \times 2", [600, 326.9]),
        ("T4 - T3", "delta_K", "373.15 - 300", [73.15]),
        ("T3 + (T1 - T2)", "degF", "300 + (127 - 27)", [400, 260.3]),
        ("d / 2", "mm", r"\frac{25}{2}", [12.5]),
        ("d + L", "cm", "0.025 + 2", [2.025, 202.5]),
        ("d / millimetre", "", r"\frac{0.025}{0.001}", [25]),
        ("L * sin(a / 2)", "m", r"2 \times \sin\left(\frac{60^{\circ}}{2}\right)", [1]),
        ("L * a", "m", r"2 \times 1.047", [2.094]),
    ],
)
def test_only_what_must_be_converted_is(expression, unit, substitution, value):
    given = {"T1": "127 degC", "T2": "27 degC", "T3": "300 K", "T4": "212 degF"}
    step = only(expression, unit, **given, d="25 mm", L="2 m", a="60 deg")
    assert step.substitution == substitution
    assert [number for number, _ in quantities(step.value)] == value


def test_a_key_that_is_only_stated_has_no_working():
    assert not worked({}, {"y": "-5 * kilowatt / metre**2"}, "y W/m^2")
    assert only("48 / 11").line == r"y = \frac{48}{11} = 4.364"


def test_a_difference_that_cancels_gets_more_figures():
    steps = {"a": "1000 / 3", "b": "a + 0.01234", "y": "b - a"}
    assert worked({}, steps, "y").steps[-1].substitution == "333.34567 - 333.33333"


def test_a_step_that_is_asked_again_in_another_unit_is_converted():
    working = worked({"L": "2 m"}, {"y": "L * 2"}, "y m", "y cm", part=1)
    assert (working.steps, working.conversions) == ((), (r"y = 4\,\mathrm{m} = 400\,\mathrm{cm}",))


@pytest.mark.parametrize(
    ("x", "formula", "note"),
    [(1, "y = 2 x", r"\text{since }x < 5"), (7, "y = 3 x", r"\text{since }x \ge 5")],
)
def test_only_the_branch_that_applies_is_shown(x, formula, note):
    step = only("2 * x if x < 5 else 3 * x", x=x)
    assert (step.formula, step.note) == (formula, note)


@pytest.mark.parametrize(
    ("name", "symbol"),
    {
        "T_inf": r"T_{\infty}",
        "eta": r"\eta",
        "dT": r"\Delta T",
        "dT1": r"\Delta T_{1}",
        "Re": r"\mathrm{Re}",
        "m_dot": r"\dot{m}",
        "h_fg": r"h_{\mathrm{fg}}",
        "T1": "T_{1}",
        "cp": "c_{p}",
        "th_A": r"\theta_{A}",
        "lambda": r"\lambda",
        "UA": "UA",
        "heat_lost": r"\text{heat lost}",
        "ताप": r"\text{ताप}",
    }.items(),
)
def test_names_print_as_symbols(name, symbol):
    assert only(f"{name} + 1", **{name: 2}).formula == f"y = {symbol} + 1"


def test_different_names_never_share_a_symbol():
    metal = "{table: metals, choose: [copper]}"
    assert only("rod_k", "W/(m*K)", rod=metal).formula == "y = k"
    step = only("rod_k / k", rod=metal, k="2 W/(m*K)")
    assert step.formula == r"y = \frac{k_{\mathrm{rod}}}{k}"
    assert only("T1 + T_1", T1=1, T_1=2).formula == r"y = \text{T1} + \text{T\_1}"
    assert only("kA + kB", kA=1, kB=2).formula == "y = k_{A} + k_{B}"


def test_a_value_keeps_the_symbol_that_the_question_gives_it():
    steps = {"z": "a / 2", "y": "z + 1"}
    (step,) = worked({"a": 3}, steps, "y", text=r"Take $\zeta_1 = <<z>>$.").steps
    assert step.formula == r"y = \zeta_{1} + 1"


def test_a_solvers_constant_is_not_the_templates_own():
    step = only("emissive_power(T) * sigma", "W/m^2", T="1000 K", sigma=2)
    assert step.formula == r"y = \sigma T^{4} \times \text{sigma}"
    assert calculate(step.substitution) == pytest.approx(113400)


def test_the_author_can_set_symbols_and_labels_without_changing_a_draw():
    rod = "{table: metals, choose: [copper, brass]%s}"
    plain = source(
        {"rod": rod % "", "a": "{from: 1, to: 9, step: 1}"}, {"y": "rod_k * a"}, "y W/(m*K)"
    )
    named = source(
        {"rod": rod % ", symbols: {k: k_r}", "a": r"{from: 1, to: 9, step: 1, symbol: $\phi$}"},
        {"y": r"{expr: rod_k * a, symbol: \bar k, label: Mean conductivity}"},
        "y W/(m*K)",
    )
    assert draws(template(plain), 5) == draws(template(named), 5)
    (step,) = render(template(named), draws(template(named))[0]).working(0).steps
    assert (step.label, step.formula) == ("Mean conductivity", r"\bar k = k_r \phi")


def test_bad_symbols_are_refused_at_their_line():
    def step(symbol):
        return source({"a": 2}, {"y": f"{{expr: a * 2, symbol: '{symbol}'}}"}, "y", text="<<a>>")

    assert "one short symbol" in refusal(step("a$ and $b"))
    assert "line 7" in failures(step(r"\etaa")) and r"\etaa" in failures(step(r"\etaa"))
    assert "symbols: {k" in refusal(source({"a": "{table: metals, symbol: k}"}, {"y": 1}, "y"))
    assert 'no column "kk"' in refusal(
        source({"a": "{table: metals, symbols: {kk: k}}"}, {"y": 1}, "y")
    )


@pytest.mark.parametrize(
    ("name", "unit", "label"),
    [
        ("q", "W/m^2", "Heat flux"),
        ("Re_L", "", "Reynolds number"),
        ("Re", "m", "Re"),
        ("h", "m", "h"),
        ("t", "m", "t"),
        ("t", "s", "Time"),
        ("rise", "delta_K", "Temperature difference"),
    ],
)
def test_a_default_label_needs_both_name_and_unit(name, unit, label):
    (step,) = worked({"a": f"2 {unit}"}, {name: "2 * a"}, f"{name} {unit}").steps
    assert (step.label, step.caption) == (label, "" if label == name else label)


def test_every_solver_prints_and_its_numbers_give_its_value():
    texts = []
    for each in SOLVERS:
        pairs = zip(each.arguments, example_arguments(each), strict=True)
        params = {name: f"{value!r} {unit}" for (name, unit), value in pairs}
        call = f"'{each.name}({', '.join(params)})'"
        (step,) = worked(params, {"result": call}, f"result {each.unit}").steps
        texts += step.pieces
        assert r"\text{" + each.name.replace("_", " ") not in step.formula
        if each.equation and r"\text{where" not in step.note:
            printed = quantities(step.value)[0][0]
            assert calculate(step.substitution) == pytest.approx(printed, rel=1e-3), each.name
        else:
            assert each.relation in step.note
    assert list(problems(texts, {})) == []


@pytest.mark.parametrize(
    ("equation", "formula"),
    [
        ("p * r", "y = a b"),
        ("", r"y = \text{hoop force}(a, b)"),
        ("p + r", r"y = \text{hoop force}(a, b)"),
        ("p * radius", r"y = \text{hoop force}(a, b)"),
        ("p * (", r"y = \text{hoop force}(a, b)"),
    ],
)
def test_another_packages_solver_is_only_named_unless_its_equation_is_right(
    equation, formula, monkeypatch
):
    number = Annotated[Values, Units("")]

    @solver(equation=equation)
    def hoop_force(p: number, r: number) -> number:
        return p * r

    monkeypatch.setattr(registry, "_installed", lambda: {"hoop_force": hoop_force.solver})
    step = only("'hoop_force(r=b, p=a)'", a=3, b=4)
    assert (step.formula, step.number) == (formula, "12")


@pytest.mark.parametrize(
    "expression",
    [
        "sqrt(" * 55 + "a" + ")" * 55,
        " + ".join(["(a * a * a * a * a * a * a * a)"] * 50),
        "effectiveness_counter(" * 25 + "a" + ", 0.5)" * 25,
    ],
    ids=["deep", "long", "nested solvers"],
)
def test_an_enormous_step_still_prints(expression):
    assert list(problems(only(f"'{expression}'", a=2).pieces, {})) == []


def test_a_long_line_is_cut_only_outside_brackets():
    step = only(" + ".join(["a * (a - 1 + c) / 3"] * 9), a=2, c="2e-5")
    assert len(step.pieces) > 4
    assert list(problems(step.pieces, {})) == []
    bare = [
        piece.removeprefix(r"$\displaystyle ").removesuffix("$").removeprefix(r"\text{}")
        for piece in step.pieces
    ]
    assert " ".join(bare) == step.line
    assert all(piece.count("(") == piece.count(")") for piece in bare)
