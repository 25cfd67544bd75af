"""What is printed reads as the sum that was computed."""

from pathlib import Path

import pytest

from qbank.markup.plain import to_plain
from tests.templates.support import HEAD, template, variants
from tests.templates.test_precision import text_of

PARAMS = (
    "params: {a: {value: 3}, b: {value: -5}, L: {value: 12, unit: cm}, T: {value: -8, unit: degC},"
    " nu: {value: 2e-5}, k: {value: 4, unit: W/(m*K)}}\n"
)


def printed(text):
    (variant,) = variants(template(f"{PARAMS}text: |\n  {text}\nparts: [{{type: descriptive}}]"))
    return "".join(to_plain(variant.text).split())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$<<a>> + <<b>>^2$", "3+(−5)²"),
        ("$<<b>>^2 + <<a>>^2$", "(−5)²+3²"),
        ("$<<a>> - <<b>>$, $-<<b>>$", "3−(−5),−(−5)"),
        (r"$<<a>> \times <<b>> \cdot <<T>>$", "3×(−5)·(−8°C)"),
        ("$2<<b>> + x<<b>> + <<a>><<b>>$", "2(−5)+x(−5)+3(−5)"),
        (r"$2\pi <<b>>$", "2π(−5)"),
        ("${<<b>>}^2$ $<<b>>$²", "(−5)²(−5)²"),
        ("$<<b>>!$", "(−5)!"),
        ("$<<L>>^2 + <<L bare>>^2$", "(12cm)²+12²"),
        ("$<<nu>>^2 + 1/<<nu>>$", "(2×10⁻⁵)²+1/(2×10⁻⁵)"),
        ("<<a>> + <<b>>^2", "3+(−5)^2"),
        ("<<b>>² − <<b>> × <<b>> ÷ <<b>>", "(−5)²−(−5)×(−5)÷(−5)"),
        ("<<a>>*<<b>>*<<a>> and <<b>>**2", "3*(−5)*3and(−5)**2"),
        ("<<L>><sup>3</sup>, <<nu>>², 2^<<b>>", "(12cm)³,(2×10⁻⁵)²,2^(−5)"),
        ("<<L>>/<<k>>, <<a>> x <<b>>, 1 + $<<b>>$", "12cm/(4W/m·K),3x(−5),1+(−5)"),
        # These need none.
        ("$(<<b>>)^2 + (<<b>>)$", "(−5)²+(−5)"),
        (r"$x = <<b>>$, $y \le <<b>>$, $10^<<b>>$", "x=−5,y≤−5,10⁻⁵"),
        (r"$<<b>>^\circ$", "−5°"),
        ("From <<T>> to <<b>>, or (<<b>>, <<b>>).", "From−8°Cto−5,or(−5,−5)."),
        ("**<<b>>** and *<<T>>*, at <<T>>!", "−5and−8°C,at−8°C!"),
        ("- <<T>>", "•−8°C"),
    ],
)
def test_brackets(text, expected):
    assert printed(text).replace("⋅", "·") == expected


def test_a_drawing_gets_brackets_in_its_words_only():
    drawing = '<svg xmlns="http://www.w3.org/2000/svg"><text id="1/<<nu>>">1 + <<b>></text></svg>'
    (variant,) = variants(template(f"{PARAMS}figure: '{drawing}'\nparts: [{{type: descriptive}}]"))
    assert '"1/2\xa0×\xa010⁻⁵">1 + (−5)<' in variant.files["figure.svg"].decode()


def test_every_output_prints_the_sum_that_was_computed(cli):
    Path("t.yaml").write_text(
        f"{HEAD}{PARAMS}text: Compare $<<a>> + <<b>>^2$ with 2*3*4 and 7 + <<b>>.\n"
        "parts: [{type: mcq, right: h*A*dT, wrong: [m*c*dT, 2**3]}]"
    )
    Path("b.yaml").write_text("id: quiz\ntitle: Quiz\nsections: [{questions: [{use: t}]}]")
    cli("add", "t.yaml")
    cli("issue", "b.yaml", "--sets", 1, "--out", ".", "--docx")
    cli("export", "moodle", "t", "--out", "t.xml", "--variants", 1)
    shown = cli("show", "t").out
    for text in (shown, *map(text_of, ("papers.pdf", "papers.docx", "t.xml"))):
        assert all(typed in text for typed in ("2*3*4", "h*A*dT", "2**3", "7 + (−5)"))
    assert "3+(−5)²" in shown.replace(" ", "")
    assert "3+(−5)" in text_of("papers.pdf").replace(" ", "")
    assert "{(-5)}^2" in text_of("t.xml")
