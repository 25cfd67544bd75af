import shutil
import tempfile
from io import BytesIO
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader

from qbank.errors import QbankError
from qbank.markup import fonts
from qbank.markup.typeset import compile_pdf, join_pdfs, svg_to_png
from qbank.markup.typst import to_typst
from tests.markup.samples import page_texts, raster, svg


def test_the_same_source_gives_the_same_bytes():
    first = compile_pdf("A paper")
    compile_pdf("Another")
    assert compile_pdf("A paper") == first
    assert PdfReader(BytesIO(first)).metadata.creation_date.year == 2000


def test_only_the_given_files_can_be_read(tmp_path, monkeypatch):
    (tmp_path / "a.txt").write_text("on disk", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    source = '#read("in/a", encoding: none).len()'
    for given in (b"text", b"\xff", b"\xff\xfe", b"again"):
        assert page_texts(compile_pdf(source, {"in/a": given})) == [str(len(given))]
    with pytest.raises(QbankError, match="not found"):
        compile_pdf(source)
    with pytest.raises(QbankError, match="another folder"):
        compile_pdf("", {"../a.png": raster("PNG")})
    for path in ("a.txt", (tmp_path / "a.txt").as_posix(), "../fonts.py", "fonts.py"):
        with pytest.raises(QbankError, match="Typst says"):
            compile_pdf(f'#read("{path}")')


def test_packages_are_refused():
    with pytest.raises(QbankError, match="never fetched"):
        compile_pdf('#import "@local/none:0.0.0"')


@pytest.mark.parametrize(("pixels", "points"), [(96, 72), (4000, 200)])
def test_figures_keep_their_size_within_the_line(pixels, points):
    body = to_typst("![](a)", image=str)
    source = f"#context str(calc.round(measure(width: 200pt)[{body}].height.pt()))"
    assert page_texts(compile_pdf(source, {"a": svg(pixels, pixels)})) == [str(points)]


@pytest.mark.parametrize("family", ["Arial", "sans-serif", "monospace", "No Such Font", ""])
@pytest.mark.parametrize("words", ["T∞ = 20 °C", "film flow ⟶ ✓ ∮"])
def test_svg_text_prints_in_any_font(family, words):
    drawing = svg(192, content=f'<text y="20" font-family="{family}">{words}</text>')
    [printed] = page_texts(compile_pdf('#image("a.svg")', {"a.svg": drawing}))
    assert "".join(printed.split()) == "".join(words.split())
    picture = Image.open(BytesIO(svg_to_png(drawing, 192)))
    assert picture.size == (384, 96)
    assert picture.convert("L").getextrema()[0] < 60


def test_devanagari_is_set_in_a_font_that_joins_it():
    pdf = compile_pdf(to_typst(r"श्रीकृष्ण $\text{श्री}$"))
    assert b"NotoSansDevanagari" in pdf and b"NewCM" not in pdf


def test_joined_pages_keep_their_order_and_images():
    title = "Test (a 1 0 R (b)"
    sources = [
        f'#set document(title: "{title}")\n{n}a #image("a.png") #pagebreak() {n}b' for n in "123"
    ]
    out = BytesIO()
    pages = join_pdfs((compile_pdf(source, {"a.png": raster("PNG")}) for source in sources), out)
    assert pages == 6
    texts = [text.strip() for text in page_texts(out.getvalue())]
    assert texts == ["1a", "1b", "2a", "2b", "3a", "3b"]
    reader = PdfReader(out)
    assert reader.metadata.title == title
    assert reader.pages[4].images[0].image.size == (40, 20)


@pytest.mark.parametrize("pdfs", [[], [b"%PDF-1.7 cut short"]])
def test_joining_needs_whole_pdfs(pdfs):
    with pytest.raises(QbankError):
        join_pdfs(pdfs, BytesIO())


def test_shipped_scripts_need_no_warning():
    assert fonts.missing_fonts(["राम", "முருகன்", "రాము", "محمد", "Zoë −3\u00a0°C 10⁻⁵ ε ∞"]) == []


def test_a_warning_names_the_missing_font(monkeypatch):
    monkeypatch.delenv("WINDIR", raising=False)
    monkeypatch.delenv("QBANK_FONTS", raising=False)
    odia, other = fonts.missing_fonts(["ରାମ राम", "é\U0001f9ea"])[::-1]
    assert "Odia" in odia and "Noto Sans Oriya" in odia and "QBANK_FONTS" in odia
    assert "U+1F9EA" in other and "é" not in other


@pytest.mark.parametrize("variable", ["QBANK_FONTS", "WINDIR"])
def test_fonts_are_found_in_other_places(variable, tmp_path, monkeypatch):
    [tamil] = [f for f in fonts.font_book().fonts() if f.family == "Noto Sans Tamil"][:1]
    (tmp_path / "Fonts").mkdir()
    (tmp_path / "empty").mkdir()
    shutil.copy(Path(tamil.path), tmp_path / "Fonts" / "Nirmala.ttf")
    monkeypatch.setattr(fonts, "_packages", list)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.delenv("WINDIR", raising=False)
    monkeypatch.setenv(variable, str(tmp_path / "empty"))
    assert "pip install fontpkg-noto-sans-tamil" in fonts.missing_fonts(["முருகன்"])[0]
    monkeypatch.setenv(variable, str(tmp_path))
    assert fonts.missing_fonts(["முருகன்"]) == []
    assert "Noto Sans Tamil" in fonts.font_families()
