"""Random formulas, printed by SymPy and by a printer of Unicode that shares no code with ours."""

import sympy
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from graders.formula import MAX_LENGTH, Formula
from graders.result import Verdict

SEEDED = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
UNICODE = {"k": "k", "A": "A", "T1": "T₁", "T2": "T₂", "rho": "ρ", "lambda": "λ", "Re": "Re"}
SYMBOLS = {name: sympy.Symbol(name, positive=True) for name in UNICODE}
POWERS = [2, 3, -1, -2, sympy.Rational(1, 2), sympy.Rational(1, 3), sympy.Rational(-3, 4)]
FUNCTIONS = [sympy.exp, sympy.log, sympy.sin, sympy.cos, sympy.tanh, sympy.atan, sympy.erf]


def _larger_trees(smaller):
    pairs = st.tuples(smaller, smaller)
    return st.one_of(
        pairs.map(lambda two: two[0] + two[1]),
        pairs.map(lambda two: two[0] - two[1]),
        pairs.map(lambda two: two[0] * two[1]),
        pairs.map(lambda two: two[0] / two[1]),
        pairs.map(lambda two: abs(two[0] - two[1])),
        st.builds(pow, smaller, st.sampled_from(POWERS)),
        st.builds(lambda function, inner: function(inner), st.sampled_from(FUNCTIONS), smaller),
    )


LEAVES = st.sampled_from([*SYMBOLS.values(), sympy.pi, sympy.Integer(2), sympy.Rational(3, 5)])
TREES = st.recursive(LEAVES, _larger_trees, max_leaves=7)


def in_unicode(tree):
    def bracketed(inner):
        return in_unicode(inner) if inner.is_Symbol else f"({in_unicode(inner)})"

    if tree.is_Symbol:
        return UNICODE[tree.name]
    if tree.is_Atom:
        return str(tree).replace("pi", "π").replace("E", "e").replace("-", "−")
    if tree.is_Add:
        return " + ".join(map(in_unicode, tree.args))
    if tree.is_Mul:
        return "".join(map(bracketed, tree.args))
    if tree.is_Pow and tree.exp == sympy.S.Half:
        return f"(√{bracketed(tree.base)})"
    if tree.is_Pow and tree.exp.is_Integer:
        raised = str(tree.exp).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return bracketed(tree.base) + raised
    if tree.is_Pow:
        return f"{bracketed(tree.base)}^{bracketed(tree.exp)}"
    return f"{tree.func.__name__}[{in_unicode(tree.args[0])}]"


def usable_key(tree):
    assume(tree.free_symbols and not tree.has(sympy.I, sympy.zoo, sympy.nan, sympy.re, sympy.im))
    assume(not tree.has(sympy.arg, sympy.conjugate, sympy.AccumBounds))
    value = tree.evalf(subs={s: 1.1 + 0.13 * n for n, s in enumerate(SYMBOLS.values())})
    parts = sympy.preorder_traversal(tree)
    assume(value.is_real and 1e-6 < abs(value) < 1e6)
    assume(not any(part.is_Pow and part.base.is_negative for part in parts))
    return Formula(str(tree).replace("E", "e"), list(SYMBOLS))


@SEEDED
@given(TREES)
def test_a_right_answer_is_correct_however_it_is_printed(tree):
    formula = usable_key(tree)
    for typed in (
        str(tree).replace("**", "^").replace("E", "e"),
        in_unicode(tree),
        sympy.latex(tree),
        sympy.latex(
            tree, mul_symbol="dot", ln_notation=True, inv_trig_style="power", mode="inline"
        ),
        sympy.latex(sympy.expand(tree), root_notation=False),
        formula.latex,
        formula.grade(formula.key).read_as,
    ):
        if len(typed) <= MAX_LENGTH:
            assert formula.grade(typed).verdict == "correct", typed


@SEEDED
@given(TREES, st.sampled_from([-1, 2, sympy.Rational(101, 100), SYMBOLS["k"]]))
def test_a_wrong_factor_is_never_correct(tree, factor):
    assert usable_key(tree).grade(sympy.latex(tree * factor)).verdict in ("incorrect", "review")


FRAGMENTS = st.sampled_from(
    [
        *"kxe012.,+-*/^_=()[]{}|√²₁½ π\\$",
        *("T1", "ln", "log", "sin", "pow", "Delta ", "1e308", "0.33", r"\frac", r"\sqrt[", " W"),
    ]
)


@settings(SEEDED, max_examples=600)
@given(st.text() | st.lists(FRAGMENTS, max_size=14).map("".join))
def test_any_text_ends_in_a_result(typed):
    result = Formula("k*x/T1", ["k", "x", "T1"]).grade(typed)
    assert isinstance(result.verdict, Verdict)
    assert result.reason
