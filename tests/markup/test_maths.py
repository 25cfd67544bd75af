import random
from pathlib import Path
from xml.etree import ElementTree

import pytest
from latex2mathml.symbols_parser import SYMBOLS

from qbank.markup.html import to_html
from qbank.markup.maths.mathml import to_mathml
from qbank.markup.maths.omml import to_omml
from qbank.markup.maths.parser import read
from qbank.markup.maths.typst import to_typst_maths
from qbank.markup.maths.unicode import to_unicode
from qbank.markup.typeset import compile_pdf
from qbank.markup.typst import MathError

FORMULAS = Path(__file__).with_name("formulas.txt").read_text(encoding="utf-8").splitlines()
ATOMS = r"""x y 2 1.5 . , ; : + - = < ( ) [ ] | / ! " ? @ ` ~ ' \{ \} \# \$ \& \_ \% \, \! \quad
\alpha \sum \int \lim \ln \circ \infty \text{a"]} \text{} \operatorname{f} \big( \big. \rm
\displaystyle \middle| {} √ ° é क \limits \\ & ^ _ \over"""
SHAPES = r"""AB AB AB A^{B} A_{B} A_{B}^{A} {A} \frac{A}{B} \sqrt{A} \sqrt[A]{B} \left(A\right]
\left.A\right| \mathrm{A} \mathbf{A} \dot{A} \overline{A} \boxed{A} \phantom{A} \underbrace{A}_{B}
\overset{A}{B} \binom{A}{B} \begin{cases}A&B\\B\end{cases} \begin{aligned}A&B\\&A\end{aligned}
\substack{A\\B} \cancel{A} \dfrac{A}{B}"""


def invented(rng, depth):
    if not depth or rng.random() < 0.15:
        return f" {rng.choice(ATOMS.split())} "
    parts = {name: invented(rng, depth - 1) for name in "AB"}
    return "".join(parts.get(character, character) for character in rng.choice(SHAPES.split()))


def readable(formulas):
    for formula in formulas:
        try:
            read(formula)
        except MathError:
            continue
        yield formula


def assert_all_print(formulas):
    for formula in formulas:
        ElementTree.fromstring(to_mathml(formula, True))
        ElementTree.fromstring(to_omml(formula, True))
        to_unicode(formula)
    lines = (to_typst_maths(f, display) for f in formulas for display in (False, True))
    assert compile_pdf("\n\n".join(lines)).startswith(b"%PDF")


def test_engineering_formulas_print_in_every_format():
    assert_all_print(FORMULAS)


def test_whatever_is_read_prints():
    rng = random.Random(1)
    formulas = list(readable(invented(rng, 3) for _ in range(1000)))
    assert len(formulas) > 500
    assert_all_print(formulas)


def test_every_known_symbol_prints():
    symbols = list(readable(name for name in SYMBOLS if name[1:].isalpha()))
    assert len(symbols) > 2000
    assert_all_print([" ".join(symbols[at : at + 40]) for at in range(0, len(symbols), 40)])


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"1.5\times10^{-5}\,\mathrm{W/m^{2}{\cdot}K}", "1.5 × 10⁻⁵ W/m²·K"),
        (r"-3\,{}^{\circ}\mathrm{C}", "−3 °C"),
        (r"^\circ C", "°C"),
        (r"\frac{a+b}{2c}", "(a + b)/(2c)"),
        (r"\frac12 x", "(1/2)x"),
        (r"1/\frac{a}{b}", "1/(a/b)"),
        (r"\frac{\frac{a}{b}}{c}", "(a/b)/c"),
        (r"\frac{1}{\mathrm{m\,K}}", "1/(m K)"),
        (r"{\frac{a}{b}}^2", "(a/b)²"),
        (r"\sqrt[3]{x+1}", "∛(x + 1)"),
        (r"\sqrt{2}x", "√2 x"),
        (r"x^23", "x²3"),
        (r"e^{-mx}", "e^(−mx)"),
        (r"h_i A", "h_i A"),
        (r"\mathrm{Re}^{0.8}\mathrm{Pr}", "Re^0.8 Pr"),
        (r"q''_0", "q″₀"),
        (r"\dot m", "ṁ"),
        (r"k\ln x", "k ln x"),
        (r"\left(a \over b\right)", "(a/b)"),
        (r"a \not= b", "a ≠ b"),
        (r"\text{a {b} 5\%}", "a b 5%"),
        (r"\begin{aligned}a&=b\\[2pt]&=c\\\end{aligned}", "a = b; = c"),
    ],
)
def test_meaning_survives_on_one_line(latex, plain):
    assert to_unicode(latex) == plain


@pytest.mark.parametrize(
    ("latex", "cause"),
    [
        (r"\alpah", r"Did you mean \alpha"),
        (r"\frac{a}{b", "never closed"),
        (r"a}", "has no {"),
        (r"\frac{a}", "nothing to apply to"),
        (r"x^", "nothing to apply to"),
        (r"x^2^3", "two scripts"),
        (r"x_1^2_3", "two scripts"),
        (r"\left(x", r"Add its \right"),
        (r"\left x\right)", "bracket"),
        (r"{\left(x}\right)", "Pair them up"),
        (r"5% of x", r"Write \%"),
        (r"a & b", r"Write \&"),
        (r"\begin{foo}a\end{foo}", "not known"),
        (r"\begin{cases}a\end{matrix}", "Pair them up"),
        (r"\text{m^2}", r"\mathrm"),
        (r"\input{notes}", "not a command"),
        (r"\def\x{\x}\x", "not a command"),
        ("{" * 200 + "x" + "}" * 200, "nested"),
        (r"\sqrt" * 900 + " x", "nested"),
        ("x+" * 3000, "longer"),
    ],
    ids=lambda value: value[:20],
)
def test_doubtful_maths_is_refused(latex, cause):
    with pytest.raises(MathError) as raised:
        to_html(f"${latex}$")
    assert cause in str(raised.value)


@pytest.mark.parametrize(
    ("latex", "mathml"),
    [
        (r"\mathrm{C}", '<mi mathvariant="normal">C</mi>'),
        (r"\Delta T", '<mi mathvariant="normal">Δ</mi><mi>T</mi>'),
        (r"2 mm", "<mn>2</mn><mi>m</mi><mi>m</mi>"),
        (r"12.5^2", "<msup><mn>12.5</mn><mn>2</mn></msup>"),
        (r"x^a_b", "<msubsup><mi>x</mi><mi>b</mi><mi>a</mi></msubsup>"),
        (r"\sqrt[n]{x}", "<mroot><mi>x</mi><mi>n</mi></mroot>"),
        (r"\overset{a}{b}", "<mover><mi>b</mi><mi>a</mi></mover>"),
        (r"\text{a<b}", "<mtext>a&lt;b</mtext>"),
        (r"\mathbf{q}\mathbb{R}\mathcal{L}", "<mi>𝐪</mi><mi>ℝ</mi><mi>ℒ</mi>"),
    ],
)
def test_mathml_structure(latex, mathml):
    assert f"<semantics><mrow>{mathml}</mrow><annotation" in to_mathml(latex, False)
