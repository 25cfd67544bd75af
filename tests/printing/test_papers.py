import re
from dataclasses import replace
from io import BytesIO
from random import Random

import pypdfium2
import pytest
from PIL import Image
from pypdf import PdfReader

from qbank.errors import QbankError
from qbank.printing.papers import write_each, write_papers
from qbank.printing.preview import write_preview
from qbank.util.workers import open_executor
from tests.printing.exams import (
    AWKWARD,
    blueprint,
    job_of,
    pages,
    planned,
    students,
    template,
    with_heading,
)


@pytest.fixture
def printed(tmp_path, executor):
    def printed(exam, names=None, **options):
        job = job_of(exam, names or students(1), **options)
        assert write_papers(tmp_path / "papers.pdf", job, executor) == []
        return pages(tmp_path / "papers.pdf")

    return printed


@pytest.fixture(scope="module")
def class_file(tmp_path_factory, kinds, executor):
    path = tmp_path_factory.mktemp("papers") / "papers.pdf"
    write_papers(path, job_of(kinds, students(5)), executor)
    return path


def paper_of(path, roll):
    return " ".join(page for page in pages(path) if roll in page)


@pytest.mark.parametrize(
    "words",
    [
        "Institute of Technology Model Examination ME301 – Heat Transfer",
        "Date: 2027-03-10 Duration: 3 hours Maximum marks: 28",
        "Name: Student 1 Roll No.: ME001",
        "Data books are not allowed.",
        "Marks CO BL",
        "Part A (6 × 1 = 6 marks)",
        "loses one third of",
        "Answer any two questions.",
        "Select all that apply.",
        "Assertion (A):",
        "List I (Group) List II (Ratio)",
        "Codes: A B C D A B C D (a)",
        "Answer in W/m",
        "Answer in m²·K/W",
        "Give your answer in terms of",
        "OR 8. (a)",
        "For (b) and (c):",
        "wall of",
        "Data sheet Take",
    ],
)
def test_a_paper_shows(class_file, words):
    assert words in paper_of(class_file, "ME001")


def test_nothing_gives_a_key_away(class_file, kinds):
    text = " ".join(pages(class_file))
    secrets = ["Energy balance", "thermal radiation", "handbook", "Dividing"]
    secrets += [word for own in kinds[1] for word in (own.id, own.spec.title)]
    assert [secret for secret in secrets if secret in text] == []


def test_each_paper_starts_a_sheet_and_numbers_its_own_pages(class_file):
    footers = [re.search(r"No\. (ME\d+) (Page \d of \d|This page is blank)", page).groups()
               for page in pages(class_file)]  # fmt: skip
    own = ["Page 1 of 3", "Page 2 of 3", "Page 3 of 3", "This page is blank"]
    assert footers == [(roll, words) for roll in students(5) for words in own]


def test_shuffled_questions_stand_under_their_printed_numbers(class_file, kinds):
    numbers = set()
    for paper in job_of(kinds, students(5)).papers:
        text = paper_of(class_file, paper.id)
        assert f"{paper.printed('5')}. Which are metals?" in text
        assert re.findall(r"(\d)\. (?:Which|Assertion|Match|Heat)", text)[:6] == list("123456")
        numbers.add(paper.printed("5"))
    assert len(numbers) > 1


def test_the_same_job_gives_the_same_bytes_on_more_cores(class_file, kinds, tmp_path):
    seen = []
    with open_executor(workers=2) as two:
        write_papers(tmp_path / "a.pdf", job_of(kinds, students(5)), two, lambda *n: seen.append(n))
    assert (tmp_path / "a.pdf").read_bytes() == class_file.read_bytes()
    assert (seen[0], seen[-1]) == ((0, 5), (5, 5))
    assert len(seen) > 2


def test_sets_leave_the_name_to_the_student(printed, quiz):
    firsts = [page for page in printed(quiz, {"A": "", "B": ""}, sets=True) if "Page 1 of" in page]
    assert [page.count(f"Set {name}") for page, name in zip(firsts, "AB", strict=True)] == [2, 2]
    assert all("Name: Roll No.: Instructions" in page for page in firsts)


@pytest.mark.parametrize(("size", "points"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_paper_size(printed, tmp_path, size, points):
    printed(planned(blueprint("{use: own-word}", head=f"paper_size: {size}")))
    with pypdfium2.PdfDocument(tmp_path / "papers.pdf") as pdf:
        assert {tuple(map(round, page.get_size())) for page in pdf} == {points}


def test_users_text_stays_text(printed):
    exam = planned(blueprint("{use: own-word}"))
    plan, templates = with_heading(exam, title=AWKWARD, institution=AWKWARD, date=AWKWARD)
    plan = replace(plan, sections=(replace(plan.sections[0], title=AWKWARD),))
    page = printed((plan, templates), {"<a>#1]": AWKWARD})[0]
    assert page.count(AWKWARD) == 6  # The title is in the footer too.
    assert page.count("<a>#1]") == 2


def test_indian_names_print_or_the_font_is_named(tmp_path, executor, monkeypatch):
    monkeypatch.delenv("QBANK_FONTS", raising=False)
    monkeypatch.delenv("WINDIR", raising=False)
    job = job_of(planned(blueprint("{use: own-word}")), {"1": "छात्र", "2": "ವಿದ್ಯಾರ್ಥಿ"})
    (warning,) = write_papers(tmp_path / "a.pdf", job, executor)
    assert "Noto Sans Kannada" in warning
    assert b"NotoSansDevanagari" in (tmp_path / "a.pdf").read_bytes()


@pytest.mark.parametrize(("words", "lines"), [(1, 1), (5, 2), (12, 4)])
def test_options_take_columns_by_their_width(printed, tmp_path, words, lines):
    right, *wrong = (f"{'word ' * words}{n}" for n in range(4))
    own = template("q", f"parts: [{{type: mcq, ask: Which, right: {right}, wrong: {wrong}}}]")
    printed(planned(blueprint("{use: own-q}"), own))
    with pypdfium2.PdfDocument(tmp_path / "papers.pdf") as pdf:
        text = pdf[0].get_textpage()
        starts = [text.search(f"({letter})").get_next()[0] for letter in "ABCD"]
        assert len({round(text.get_charbox(start)[1]) for start in starts}) == lines


def test_nothing_is_split_or_stranded_wherever_a_page_ends(printed):
    pair = "{either: [{use: example-fin-choice, marks: 2}, {use: example-wire-sleeve, marks: 2}]}"
    sections = [
        f"{{title: Unit {n}, questions: [{'{use: own-derive}, ' * (n % 7)}{pair}]}}"
        for n in range(18)
    ]
    sheets = printed(planned(f"id: t\ntitle: Test\nsections: [{', '.join(sections)}]"))
    assert len(sheets) > 6
    for page in sheets:
        assert page.count("Which change") == page.count("(A)") == page.count("(D)")
        assert page.count("A long bare wire") == page.count("Which outer radius")
        assert page.count("OR ") == page.count("A long bare wire")
        assert page.count("Unit ") == len(re.findall(r"only one\. \d+\.", page))


@pytest.mark.parametrize("parts", [1, 2])
def test_a_question_longer_than_a_page_prints_whole(printed, parts):
    lines = [f"Clause {n} holds." for n in range(100)]
    asks = ", ".join(["{type: descriptive, ask: Discuss it.}"] * parts)
    own = template("long", 'text: "' + r"\n\n".join(lines) + f'"\nparts: [{asks}]')
    sheets = printed(planned(blueprint("{use: own-word}", "{use: own-long}"), own))
    text = " ".join(sheets)
    assert re.findall(r"Clause \d+ holds\.", text) == lines
    assert max(page.count("Clause") for page in sheets) < 50
    assert text.count("Discuss it.") == parts


def test_a_logo_is_on_every_paper_but_stored_once(printed, tmp_path, quiz):
    logo = BytesIO()
    Image.frombytes("RGBA", (90, 90), Random(1).randbytes(90 * 90 * 4)).save(logo, "PNG")
    printed(with_heading(quiz, logo="l.png", files={"l.png": logo.getvalue()}), students(12))
    firsts = PdfReader(tmp_path / "papers.pdf", strict=True).pages[::2]
    assert [page.images[0].image.size for page in firsts] == [(90, 90)] * 12
    assert (
        len(re.findall(rb"/Width 90\b", (tmp_path / "papers.pdf").read_bytes())) == 2
    )  # And mask.


def test_a_file_for_each_student(tmp_path, executor):
    names = {"21/ME/07": "One", "21-ME-07": "Two", "CON": "Three", "../x": "Four"}
    write_each(tmp_path, job_of(planned(blueprint("{use: own-word}")), names), executor)
    found = {path.name: pages(path) for path in tmp_path.iterdir()}
    assert {file: re.search(r"Name: (\w+)", page)[1] for file, (page,) in found.items()} == {
        "21-ME-07 (2).pdf": "One",
        "21-ME-07.pdf": "Two",
        "CON_.pdf": "Three",
        "x.pdf": "Four",
    }


def test_an_earlier_file_outlives_a_failure(tmp_path, executor, quiz):
    (tmp_path / "papers.pdf").write_bytes(b"earlier")
    with pytest.raises(QbankError, match="no pages"):
        write_papers(tmp_path / "papers.pdf", job_of(quiz, {}), executor)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]


def test_a_preview_has_the_balance_and_the_seed(tmp_path, quiz):
    write_preview(tmp_path / "a.pdf", *quiz, next(job_of(quiz, students(1)).papers))
    *paper, last = pages(tmp_path / "a.pdf")
    assert "PREVIEW" in paper[0]
    assert all("Preview, not issued" in page and "ME001" not in page for page in paper)
    # The fin, the wire and the plate (twice) are CO1: 1 + 10 + 2 + 4 of 20 marks.
    assert re.search(r"CO1 .* 17 85% CO2 .* 3 15% Total .* 20 100%", last)
    assert "Seed: 7." in last


def test_a_line_never_breaks_inside_a_quantity(printed, tmp_path):
    quantity = "3\xa0×\xa010⁻⁴\xa0kW/m²"
    ask = " ".join(f"{'a ' * (n % 5)}{quantity}" for n in range(90))
    own = template("q", f"parts: [{{type: descriptive, ask: {ask}}}]")
    printed(planned(blueprint("{use: own-q}"), own))
    with pypdfium2.PdfDocument(tmp_path / "papers.pdf") as pdf:
        lines = pdf[0].get_textpage().get_text_range().splitlines()
    assert sum(len(re.findall(r"3\s×\s10⁻⁴\skW/m²", line)) for line in lines) == 90
