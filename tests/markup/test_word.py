from io import BytesIO

import docx
from docx.shared import Cm, Inches

from qbank.markup.word import add_inline, add_markdown
from tests.markup.samples import raster, svg


def reopened(document):
    out = BytesIO()
    document.save(out)
    return docx.Document(out)


def test_equations_are_native():
    document = docx.Document()
    add_markdown(document, "So **$x_1$** and\n$$\\frac{a}{b}$$\nfollow.")
    before, equation, after = reopened(document).paragraphs
    assert before._p.xpath("m:oMath/m:sSub//m:t/text()") == ["x", "1"]
    assert equation._p.xpath("m:oMathPara/m:oMath/m:f/m:den//m:t/text()") == ["b"]
    assert after.text == "follow."


def test_an_integral_holds_its_integrand():
    document = docx.Document()
    [paragraph] = add_markdown(document, r"$\int_0^L q = Q$")
    assert paragraph._p.xpath(".//m:nary/m:e//m:t/text()") == ["q"]
    assert paragraph._p.xpath("m:oMath/m:r/m:t/text()")[-2:] == ["=", "Q"]


def test_lists_and_tables_in_a_cell():
    document = docx.Document()
    text = "3. a\n4. b\n\n| p | q |\n|-|-|\n| 1 | 2 |"
    add_markdown(document.add_table(1, 1).cell(0, 0), text)
    cell = reopened(document).tables[0].cell(0, 0)
    assert [paragraph.text for paragraph in cell.paragraphs] == ["3.\ta", "4.\tb", ""]
    assert [[c.text for c in row.cells] for row in cell.tables[0].rows] == [["p", "q"], ["1", "2"]]


def test_figures_keep_their_size_within_the_line():
    document = docx.Document()
    files = {"small": svg(192, 96), "wide": raster("PNG", (3000, 30))}
    add_markdown(document, "![](small)\n\n![](wide)\n\n![Fin](other)", files, width=Cm(10))
    assert [shape.width for shape in document.inline_shapes] == [Inches(2), Cm(10)]
    assert document.paragraphs[-1].text == "[Fin]"


def test_inline_text_continues_a_paragraph():
    document = docx.Document()
    paragraph = document.add_paragraph("(a) ")
    add_inline(paragraph, "CO<sub>2</sub> <b>\x01\n\n- next")
    assert len(document.paragraphs) == 1
    assert paragraph.text == "(a) CO2 <b>\n• next"
    assert [run.text for run in paragraph.runs if run.font.subscript] == ["2"]
