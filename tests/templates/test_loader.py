import pickle

import pytest

from qbank import QbankError
from qbank.templates.loader import read_template, template_files
from tests.sample import EXAMPLES, example, write
from tests.templates.support import draws, refusal, template, variants

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">{}</svg>'


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("difficulty:", "dificulty:", 5, 'no field "dificulty" here. Did you mean difficulty?'),
        ("    tolerance:", "    tolerence:", 39, "Did you mean tolerance?"),
        ("type: numerical", "type: numeric", 35, "Did you mean numerical?"),
        ("of a plate", "of plate #2", 2, '"#" starts a comment'),
        ("from: 8,", "from:8,", 9, "needs a space after its colon"),
        ("q * L / k,", "q * L / steel.k,", 15, "steel_k"),
        ("bloom: 3", "bloom: 7", 4, "less than or equal to 6"),
        ("bloom: 3", "bloom: 3\nbloom: 2", 5, '"bloom" was given on line 4'),
        ("bloom: 3", "format: 2", 1, "Upgrade qbank"),
        ("title: Temperature", "title: a: Temperature", 2, "not valid YAML"),
        ("  k:     {", "\tk:     {", 10, "not tabs"),
        ("unit: cm}", "unit: cm", 9, "each bracket and quote is closed"),
        ("step: 1, unit: cm", "step: 0, unit: cm", 9, "above zero"),
        ("step: 1, unit: cm", "step: 1e-9, unit: cm", 9, "more than 1,000,000 values"),
        ("unit: cm}", "unit: zorks}", 9, "not a known unit"),
        ("answer: T_cool", "answer: T_col", 37, "Did you mean T_cool?"),
        ("    unit: degC", "    unit: m", 38, "has the unit K, but part (a) asks for it in m"),
        ("    unit: degC", "    unit: delta_degC", 38, "is a temperature, but"),
        ("answer: T_cool", "answer: drop", 38, "is a difference, but"),
        ("1 delta_degC", "1 m", 39, "the tolerance"),
        ("<<k>>", "<<kk>>", 30, "Did you mean k?"),
        ("<<L>>", "<<L in kg>>", 30, 'cannot be printed in "kg"'),
        ("{drop: q * L / (2 * k)}", "{drp: q * L / (2 * k)}", 27, "Did you mean drop?"),
        ("{drop: q * L / (2 * k)}", "{drop: q / k}", 27, "cannot be replaced by"),
        ("{drop: q * L / (2 * k)}", "{drop: T_cool}", 26, "go in a circle"),
        ("- drop > 25 * kelvin", "- drop", 19, "a condition is needed"),
        ("ask: Find the", 'ask: "$\\theta$"\n    #', 36, "single quotes"),
    ],
)
def test_an_error_names_its_line_and_cause(old, new, line, cause):
    message = refusal(example("plate-face", (old, new)))
    assert message.startswith(f"t.yaml, line {line}: ")
    assert cause in message


def test_hints_for_common_slips():
    assert 'line 12: "T_hot" is in C' in refusal(
        example("plate-face", ("10, unit: degC", "10, unit: C"))
    )
    assert "needs quotes" in refusal(example("fin-choice", ("A hotter base", "Base: hotter")))
    assert "Did you mean right?" in refusal(example("fin-choice", ("right:", "correct:")))


def test_spaces_pasted_from_a_web_page_are_spaces():
    pasted = example("fin-choice", ("  ", "\xa0\xa0"), (": ", ":\xa0"), ("- ", "-\xa0"))
    assert template(pasted).spec.parts == template(example("fin-choice")).spec.parts


def test_errors_come_together():
    text = example("plate-face", ("bloom: 3", "bloom: x"), ("easy", "simple"))
    assert len(refusal(text).splitlines()) == 2


def test_a_difference_asked_for_in_kelvin_is_graded_as_a_difference():
    made = template("""
params: {a: {value: 80, unit: degC}, b: {value: 45, unit: degC}}
steps: {drop: a - b}
parts: [{type: numerical, ask: <<a>> <<b>>, answer: drop, unit: K}]
""")
    assert made.parts[0].grader(draws(made)[0]).grade("35 °C").verdict == "correct"


def test_options_keep_their_spelling():
    (variant,) = variants(
        template("parts: [{type: mcq, ask: x, right: 0.50, wrong: [no, 007, 1e3]}]")
    )
    assert {option.text for option in variant.parts[0].options} == {"0.50", "no", "007", "1e3"}


def test_a_question_mark_needs_no_quotes():
    assert template("parts: [{type: descriptive, ask: Why?}]").spec.parts[0].ask == "Why?"


def test_an_alias_bomb_and_deep_nesting_are_refused():
    levels = [f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}*a{n}]" for n in range(12)]
    assert "more than 100,000 values" in refusal("\n".join(["a0: &a0 [x]", *levels]))
    assert "nested more than" in refusal("text: " + "[" * 100_000)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_is_the_same_version(tmp_path, encoding):
    text = example("plate-face", ("steel plate", "steel plate at 20 °C, ±2 µm"))
    (tmp_path / "t.yaml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_template(tmp_path / "t.yaml").digest == template(text).digest


def test_a_folder_gives_its_templates_and_not_its_blueprints():
    assert template_files([EXAMPLES]) == sorted(EXAMPLES.glob("*/*.yaml"))


def test_a_figure_takes_the_values_as_text(tmp_path):
    write(tmp_path / "my plate.svg", SVG.format("<text>&lt;&lt;L&gt;&gt; <<who>></text>"))
    edit = ("params:", "figure: my plate.svg\nparams:\n  who: {value: A & <B>}")
    made = read_template(write(tmp_path / "t.yaml", example("plate-face", edit)))
    (variant,) = variants(pickle.loads(pickle.dumps(made.configured(params={"L": "0.1 m"}))))
    assert variant.text.endswith("![Figure](my-plate.svg)")
    assert "<text>10\xa0cm A &amp; &lt;B&gt;</text>" in variant.files["my-plate.svg"].decode()


@pytest.mark.parametrize(
    ("figure", "content", "cause"),
    [
        ("f.svg", SVG.format("<script>1</script>"), "has a script"),
        ("f.svg", SVG.format('<g onload="x"/>'), "has a script"),
        ("f.svg", SVG.format('<image href="other.png"/>'), "link to another file"),
        ("f.svg", '<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format("&a;"), "not well-formed"),
        ("f.svg", "roll,marks", "is not an SVG, PNG"),
        ("/f.svg", "", "relative path"),
        ("g.svg", "", "no such file"),
    ],
)
def test_a_figure_can_only_be_a_picture(tmp_path, figure, content, cause):
    write(tmp_path / "f.svg", content)
    with pytest.raises(QbankError, match=cause):
        read_template(write(tmp_path / "t.yaml", f"{example('fin-choice')}\nfigure: {figure}"))
