import re
from zipfile import ZipFile

import docx
import pytest

from qbank.printing.papers import write_papers
from qbank.printing.word import write_word, write_word_each
from qbank.templates.loader import parse_template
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


@pytest.fixture(scope="module")
def path(tmp_path_factory, kinds):
    path = tmp_path_factory.mktemp("word") / "papers.docx"
    write_word(path, job_of(kinds, students(2)))
    return path


def text_of(path):
    paragraphs = docx.Document(path).element.xpath("//w:p")
    return re.sub(r"\s+", " ", " ".join(p.text for p in paragraphs).replace("\u200b", ""))


def test_each_paper_is_a_section_with_its_own_footer(path):
    sections = docx.Document(path).sections
    assert [section.start_type.name for section in sections] == ["ODD_PAGE"] * 2
    footers = [section.footer.paragraphs[0].text for section in sections]
    assert [re.search(r"No\. (\w+) +Page", footer)[1] for footer in footers] == ["ME001", "ME002"]


def test_equations_are_native_and_each_paper_has_its_own_figure(path):
    document = docx.Document(path)
    assert document.element.xpath("//m:oMath//m:sSub")
    links = document.element.xpath("//a:blip/@r:embed")
    assert len({document.part.related_parts[link].blob for link in links}) == 2
    assert document.element.xpath("//wp:docPr/@id") == ["1", "2"]
    with ZipFile(path) as package:
        assert len(set(package.namelist())) == len(package.namelist())


def test_the_words_and_numbers_are_those_of_the_pdf(path, kinds, executor, tmp_path):
    write_papers(tmp_path / "a.pdf", job_of(kinds, students(2)), executor)
    pdf, word = " ".join(pages(tmp_path / "a.pdf")), text_of(path)
    assert set(re.findall("[A-Za-z]{4,}", word)) - set(re.findall("[A-Za-z]{4,}", pdf)) == set()
    for pattern in (r"[\d.]+ (?:mm|cm|°C)\b(?! Find)", r"\([A-D]\) \w+", r"\([a-d]\) \d \d \d \d"):
        assert re.findall(pattern, word) == re.findall(pattern, pdf) != []


def test_the_same_job_gives_the_same_bytes(path, kinds, tmp_path):
    seen = []
    write_word(tmp_path / "a.docx", job_of(kinds, students(2)), lambda *n: seen.append(n))
    assert (tmp_path / "a.docx").read_bytes() == path.read_bytes()
    assert seen[-1] == (2, 2)


def test_a_file_for_each_student_in_which_text_stays_text(tmp_path):
    exam = with_heading(planned(blueprint("{use: own-word}")), title="</w:body>\x0b")
    write_word_each(tmp_path, job_of(exam, {"21/ME/07": AWKWARD, "CON": "छात्र"}))
    assert f"</w:body> Maximum marks: 1 Name: {AWKWARD}" in text_of(tmp_path / "21-ME-07.docx")
    assert "Name: छात्र" in text_of(tmp_path / "CON_.docx")


def test_only_a_question_longer_than_a_page_may_split(tmp_path):
    own = template("long", f"parts: [{{type: descriptive, ask: {'Discuss it. ' * 600}}}]")
    exam = planned(blueprint("{use: own-word}", "{use: own-long}"), own)
    write_word(tmp_path / "a.docx", job_of(exam, {"A": ""}, sets=True))
    tables = docx.Document(tmp_path / "a.docx").tables
    assert tables[0].cell(0, 2).text == "Set A"
    assert [bool(table._tbl.xpath(".//w:cantSplit")) for table in tables[1:]] == [True, False]


def test_a_tall_figure_is_made_to_fit_beside_its_question(tmp_path, executor):
    tall = b'<svg xmlns="http://www.w3.org/2000/svg" width="500" height="1500"/>'
    text = "id: tall\ntitle: T\ntopic: modes\nbloom: 1\ndifficulty: easy\nfigure: a.svg\n"
    own = parse_template(text + "parts: [{type: descriptive, ask: Explain}]", files={"a.svg": tall})
    exam = planned(blueprint("{use: tall}"), own)
    write_word(tmp_path / "a.docx", job_of(exam, students(1)))
    (shape,) = docx.Document(tmp_path / "a.docx").inline_shapes
    assert (shape.width.cm, shape.height.cm) == pytest.approx((11 / 3, 11), abs=0.01)
    write_papers(tmp_path / "a.pdf", job_of(exam, students(1)), executor)
    assert "Page 1 of 1" in pages(tmp_path / "a.pdf")[0]
