"""The working wherever a teacher or a student meets it."""

import json
import lzma
import re
import zipfile
from pathlib import Path

import pytest
from pypdf import PdfReader

from qbank import Bank
from qbank.markup.maths.unicode import to_unicode
from tests.cli.small_exam import SmallExam
from tests.store.release import RELEASES
from tests.templates.working.calculator import calculate, quantities
from tests.web.support import running

# q = 0.81 × 41 / 0.2 = 166.05 W/m², and Q = 5 q = 830.25 W.
PINNED = "{use: small-wall, marks: 4, params: {L: 0.2, k: 0.81, dT: 41, A: 5}%s}"
FLUX, HEAT = "0.81×41", "166.05×5"


@pytest.fixture
def exam(cli, bank):
    exam = SmallExam(cli, bank)
    exam.add(exam.text("wall") + "solution: Use the law of Fourier.\n")
    return exam


def sat(exam, form=""):
    exam.issue(PINNED % form)
    exam.grade({"S1": {"1a": "-", "1b": exam.key("S1", "1b")}})


def pdf_text(path):
    return re.sub(r"\s", "", "".join(page.extract_text() for page in PdfReader(path).pages))


def printed(exam):
    exam.quiz.write("out")
    exam.quiz.report("out")
    return pdf_text("out/scheme.pdf"), pdf_text("out/feedback.pdf")


def lines(exam):
    (question,) = exam.quiz.marked_paper("S1").questions
    return [[to_unicode(s.line).replace(" ", "") for s in p.working.steps] for p in question.parts]


def test_show_gives_it_by_part(exam, cli):
    shown = json.loads(cli("show", "small-wall", "--json", "--seed", "3").out)
    (flux,), (heat,) = (part["working"] for part in shown["parts"])
    assert list(flux) == ["name", "label", "formula", "substitution", "value"]
    assert (flux["label"], flux["formula"]) == ("Heat flux", r"q = \frac{k\,\Delta T}{L}")
    assert calculate(heat["substitution"]) == pytest.approx(float(shown["parts"][1]["key"]), 1e-3)
    text = cli("show", "small-wall", "--seed", "3").out
    assert re.search(r"Fourier.\n\nWorking\n\(a\) Heat flux: q = .*\n\(b\) Heat rate: Q = qA", text)


def test_it_follows_the_solution_in_print_and_is_never_on_the_paper(exam):
    sat(exam)
    exam.quiz.award("S1", "1b", 1)
    exam.bank.preview("quiz.yaml", "preview.pdf")
    for text in (*printed(exam), pdf_text("preview.pdf")):
        assert text.index("Fourier") < text.index(FLUX) < text.index(HEAT)
    assert FLUX not in pdf_text("out/papers.pdf")


def test_a_slip_has_none_for_a_part_that_was_right(exam):
    sat(exam)
    exam.quiz.report("out")
    slip = pdf_text("out/feedback.pdf")
    assert (FLUX in slip, HEAT in slip) == (True, False)


def test_it_is_on_the_pages(exam, tmp_path):
    sat(exam)
    with running(exam.bank, tmp_path / "scratch") as teacher:
        for path in ("/exams/quiz/student?roll=S1", "/templates/small-wall"):
            flux, heat = teacher.open(path).texts("//div[@class='working']//p")
            assert flux.startswith("Heat flux:") and heat.startswith("Heat rate:")


@pytest.mark.parametrize("format", ["moodle", "gift", "canvas", "qti21", "qti3"])
def test_it_is_in_lms_feedback(exam, cli, format):
    out = Path("out" + {"moodle": ".xml", "gift": ".txt"}.get(format, ".zip"))
    cli("export", format, "small-wall", "--variants", "1", "--out", out)
    if out.suffix == ".zip":
        with zipfile.ZipFile(out) as archive:
            text = "".join(archive.read(name).decode() for name in archive.namelist())
    else:
        text = out.read_text(encoding="utf-8")
    assert text.index("Fourier") < text.index("Heat flux") < text.index("Heat rate")
    # A part that becomes a question of its own cannot lean on the part before it.
    assert text.count("Heat flux") == text.count("Fourier")


@pytest.mark.parametrize(
    ("form", "change"),
    [
        ("", ["--reject", "key"]),
        ("", ["--key", "900 W"]),
        ("", ["--tolerance", "890 to 910"]),
        (", form: mcq", ["--reject", "key"]),
    ],
)
def test_it_is_not_shown_for_a_key_that_no_longer_stands(exam, form, change):
    sat(exam, form)
    exam.amend("1b", *change)
    assert [len(part) for part in lines(exam)] == [1, 0]
    if not form and change[0] == "--key":
        assert all(FLUX in text and HEAT not in text for text in printed(exam))
    exam.amend("1b", "--restore")
    exam.amend("1b", "--accept", "key")
    assert [len(part) for part in lines(exam)] == [1, 1]


def test_it_follows_a_corrected_template(exam):
    sat(exam)
    exam.add(exam.text("wall").replace("k * dT / L", "k * dT / (2 * L)"))
    exam.amend("1b", "--latest")
    issued, corrected = (
        "q=(kΔT)/L=(0.81×41)/0.2=166.1W/m²",
        "q=(kΔT)/(2L)=(0.81×41)/(2×0.2)=83.03W/m²",
    )
    heat = "Q=qA=83.03×5=415.1W"
    assert lines(exam) == [[issued], [corrected, heat]]
    exam.amend("1a", "--latest")
    assert lines(exam) == [[corrected], [heat]]
    assert all("83.03×5" in text and HEAT not in text for text in printed(exam))


def test_an_exam_of_release_1_has_it(tmp_path):
    store = tmp_path / "released.db"
    store.write_bytes(lzma.decompress((RELEASES / "0.1.0.db.xz").read_bytes()))
    with Bank(store) as bank:
        exam = bank.exam("every-type")
        parts = [part for question in exam.marked_paper("S1").questions for part in question.parts]
        exam.write(tmp_path / "out")
    numerical = [part for part in parts if part.question.accepted]
    assert len(numerical) > 4
    for part in numerical:
        key = part.question.accepted[0].value
        assert float(part.working.steps[-1].number) == pytest.approx(key, rel=1e-3)
        for step in part.working.steps:
            assert calculate(step.substitution) == pytest.approx(quantities(step.value)[0][0], 1e-3)
    (amended,) = (part for part in numerical if part.label == "9")
    assert r"\frac{q L}{k}" in amended.working.steps[0].formula
    assert pdf_text(tmp_path / "out/scheme.pdf").count("Working") >= 5 * 2
