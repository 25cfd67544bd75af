"""What a paper says about precision, for each kind of tolerance, and where it says it."""

import json
import zipfile
from pathlib import Path

import openpyxl
import pytest

from qbank import Bank
from qbank.markup.check import problems
from qbank.services import bubble_sheets
from qbank.templates.validation import check
from tests.printing.exams import pages
from tests.templates.support import HEAD, template, variants
from tests.web.support import running

VARIED = "{from: 30, to: 40, step: 0.37, unit: W}"


def body(tolerance, x=VARIED, ask="Find it.", more=""):
    return (
        f"params: {{x: {x}}}\nsteps: {{y: x / 3}}\ntext: A third of <<x>>.\n{more}\n"
        f"parts: [{{type: numerical, ask: '{ask}', answer: y, unit: W, tolerance: {tolerance}}}]\n"
    )


def fixed(key):
    return f"{{value: {3 * key:.12g}, unit: W}}"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (body("2%"), ""),
        (body("5%"), ""),
        (body("1 W"), ""),
        (body("1.9%"), "to three significant figures"),
        (body("1%"), "to three significant figures"),
        (body("0.5%"), "to four significant figures"),
        (body("1 sf"), "to one significant figure"),
        (body("0.25 W"), "to one decimal place"),
        (body("100 mW"), "to one decimal place"),
        (body("0.05"), "to two decimal places"),
        (body("1 W", fixed(812.6)), "to the nearest whole number"),
        (body("0", fixed(12)), "without rounding"),
        (body("0%", fixed(12)), "without rounding"),
        (body("9.9 to 11", fixed(10)), "to one decimal place"),
        (body("9.954 to 11", fixed(9.9549)), "to three decimal places"),
        (body("9 to 11", fixed(10)), ""),
        (body("1e-9 W", fixed(1.234e-7)), "to three significant figures"),
        (body("1000 W", fixed(2_612_345)), "to four significant figures"),
        (body("0.1", ask="Round off to 2 decimal places."), "to two decimal places"),
        (body("0.05", fixed(4.2), "Answer up to one decimal place."), "to one decimal place"),
        (body("0.01", ask="Answer to the nearest integer."), "to two decimal places"),
        (body("1%, form: mcq"), ""),
    ],
)
def test_the_words_for_each_tolerance(text, words):
    assert {str(v.parts[0].precision or "") for v in variants(template(text), 6)} == {words}


@pytest.mark.parametrize(
    ("text", "typed"),
    [
        (body("2%", fixed(3.4), "Answer to the nearest whole number."), "3"),
        (body("0", "{value: 1, unit: W}"), "0.3333333333"),
        (body("9.9 to 10.1", fixed(10), more="methods: {other: {steps: {y: x / 2}}}"), "15.0"),
    ],
)
def test_check_warns_of_a_right_answer_that_rounding_makes_wrong(text, typed):
    result = check(template(text), problems)
    assert result.passed
    assert [(w.message.code, w.message.fields["typed"]) for w in result.warnings] == [
        ("rounded-answer-refused", typed)
    ]


@pytest.fixture
def third(cli):
    Path("t.yaml").write_text(HEAD + body("0.1 W"))
    Path("b.yaml").write_text(
        "id: quiz\ntitle: Quiz\nsections: [{questions: [{use: t, marks: 2}]}]"
    )
    cli("add", "t.yaml")


def text_of(path):
    if Path(path).suffix == ".pdf":
        return " ".join(" ".join(pages(path)).split())
    if not zipfile.is_zipfile(path):
        return Path(path).read_text(encoding="utf-8")
    with zipfile.ZipFile(path) as archive:
        return " ".join(archive.read(name).decode(errors="ignore") for name in archive.namelist())


def test_all_that_is_issued_or_shown_says_it(cli, third, tmp_path):
    cli("issue", "b.yaml", "--sets", 1, "--out", "out", "--docx", "--bubbles")
    cli("issue", "b.yaml", "--preview", "--out", ".")
    for name in ("out/papers.pdf", "out/papers.docx", "preview.pdf"):
        assert "Give your answer in W, to one decimal place." in text_of(name)
        assert "within 2% is right, unless the question says" in text_of(name)
    assert "to one decimal place" in text_of("out/bubbles.pdf")
    hints = openpyxl.load_workbook("out/answers.xlsx").active.data_validations.dataValidation
    assert hints[-1].prompt.endswith("the paper asks for it to one decimal place.")
    assert "Answer in W, to one decimal place." in cli("show", "t").out
    assert json.loads(cli("show", "t", "--json").out)["parts"][0]["precision"] == (
        "to one decimal place"
    )
    with Bank("qbank.db") as bank, running(bank, tmp_path / "scratch") as teacher:
        assert "Answer in W, to one decimal place." in teacher.open("/templates/t").text


def test_a_layout_frozen_without_the_words_gets_them_and_keeps_its_bubbles(cli, third, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(bubble_sheets, "with_precision", lambda block, _: block)
        cli("issue", "b.yaml", "--sets", 1, "--out", "first", "--bubbles", "--no-pdf")
    cli("issue", "b.yaml", "--sets", 1, "--out", "again", "--bubbles", "--no-pdf")
    assert "decimal place" not in text_of("first/bubbles.pdf")
    assert "to one decimal place" in text_of("again/bubbles.pdf")
    assert text_of("again/bubbles.json") == text_of("first/bubbles.json")


@pytest.mark.parametrize("format", ["moodle", "gift", "canvas", "qti21", "qti3", "blackboard"])
def test_every_export_says_it(cli, third, format):
    cli("export", format, "t", "--out", "exported", "--variants", 1)
    (file,) = Path().glob("exported*")
    assert "Give your answer in W, to one decimal place." in text_of(file)


def test_a_number_asked_for_in_smaller_units_needs_fewer_places(cli):
    Path("t.yaml").write_text(
        HEAD + body("0.0001 W", "{from: 0.03, to: 0.09, step: 0.01, unit: W}")
    )
    cli("add", "t.yaml")
    cli("export", "canvas", "t", "--out", "t.zip", "--variants", 1)
    assert "in units of 10⁻³ W, to one decimal place." in text_of("t.zip")


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("moodle", body("0.1 W")),
        ("gift", body("0.1").replace(", unit: W", "")),
        ("canvas", body("0.0001 W", "{from: 0.03, to: 0.09, step: 0.01, unit: W}")),
    ],
)
def test_exporting_and_importing_twice_says_it_once(cli, format, text):
    Path("0").mkdir()
    Path("0/t.yaml").write_text(HEAD + text)
    for turn in range(2):
        file = str(turn) + {"moodle": ".xml", "gift": ".txt", "canvas": ".zip"}[format]
        cli("--db", f"{turn}.db", "add", turn)
        cli("--db", f"{turn}.db", "export", format, "--out", file, "--variants", 1)
        cli("--db", f"{turn}.db", "import", file, "--out", turn + 1)
        (back,) = Path(str(turn + 1)).glob("*.yaml")
        assert cli("show", back).out.count("to one decimal place") == 1
