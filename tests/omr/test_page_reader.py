import io
from collections import Counter
from random import Random

import numpy as np
import pytest
from PIL import Image, ImageDraw

from qbank.bank import workspace_of
from qbank.omr import page_images
from qbank.omr.page_reader import PageReader, PageTask
from qbank.services.bubble_sheets import frozen_sheets
from tests.omr import filling, trial
from tests.omr.distortions import KINDS, blurred, enhanced, folded, noisy, peppered

MM = 100 / 25.4


@pytest.fixture
def read(roster):
    with workspace_of(roster.exam).store.reading() as db:
        sheets = frozen_sheets(db, "scanned")
    reader = PageReader(sheets.layout, list(sheets.papers.values()))

    def responses(source):
        path = roster.save("page.bmp", source) if isinstance(source, Image.Image) else source
        (page,) = page_images.split(path)
        reading = reader(PageTask(page))
        assert not reading.problem
        return dict(reading.responses)

    return responses


def around(bubble, left, top, right, bottom):
    x, y = bubble["x_mm"], bubble["y_mm"]
    return [MM * (x + left), MM * (y + top), MM * (x + right), MM * (y + bottom)]


def test_a_part_of_the_benchmark(roster, read):
    msq, counts = trial.several(trial.orders(roster.exam)["ME001"]), Counter()
    for kind in KINDS:
        image, cells = trial.simulated_page(roster.printed, 1, msq, kind, 130, kind)
        for label, response in read(image).items():
            cell = cells.get(label, "")
            assert response.doubt or response.text == cell, (kind, label)
            counts[
                cell is trial.UNCLEAR or isinstance(cell, trial.Light), bool(response.doubt)
            ] += 1
    assert counts[True, True] > 5
    assert counts[False, True] < 0.01 * counts[False, False]


def test_a_page_whose_pencil_a_phone_filter_rubbed_out_is_refused(roster):
    image, random = roster.page("ME001", 1), Random(1)
    for bubbles in roster.printed.pages[1].values():
        filling.mark(image, 100, bubbles[0], random, "disc", 140)
    dim = image.point(lambda shade: 0.4 * shade)
    with workspace_of(roster.exam).store.reading() as db:
        sheets = frozen_sheets(db, "scanned")
    (page,) = page_images.split(roster.save("page.png", enhanced(dim, 100, random)))
    assert (
        "filter" in PageReader(sheets.layout, list(sheets.papers.values()))(PageTask(page)).problem
    )


def test_light_ticks_on_a_blurred_and_grainy_page_are_not_taken_for_blanks(roster, read):
    image, random = roster.page("ME001", 1), Random(3)
    rows = roster.printed.pages[1]
    for bubbles in rows.values():
        filling.mark(image, 100, bubbles[2], random, "tick", 190)
    found = read(noisy(blurred(image, 100, random), 100, random))
    assert {label for label, response in found.items() if "faint" in response.doubt} == set(rows)


def test_the_creases_of_a_folded_sheet_are_not_marks(roster, read):
    cells = {"1": "A", "8a": "123.456", "8b": "7890", "8c": "-0.25", "8d": "36.9"}
    for seed in (0, 8, 9):
        found = read(folded(roster.page("ME001", 1, cells), 100, Random(seed)))
        assert {label: r.doubt or r.text for label, r in found.items() if any(r[:2])} == cells


def test_specks_are_seldom_marks_but_a_light_tick_among_them_is_noticed(roster, read):
    image, random = roster.page("ME001", 1, {"8a": "123.456"}), Random(0)
    filling.mark(image, 100, roster.bubble("ME001", "1", "B"), random, "tick", 185)
    found = read(peppered(image, 100, random))
    assert "faint mark or an erasure at B" in found.pop("1").doubt
    assert sum(bool(response.doubt) for response in found.values()) <= 1
    assert found["8a"].text == "123.456"


def test_numbers_may_be_aligned_anywhere_but_are_never_guessed(roster, read):
    cells = {"8a": "___.5", "8b": "12_5", "8c": "1.2.5", "8d": "-", "9": "-007.e-4", "7": "A-3,C-1"}
    found = read(roster.page("ME001", 1, cells))
    assert [found[label].text for label in ("8a", "9", "7")] == ["0.5", "-7e-4", "A-3,C-1"]
    assert "empty column" in found["8b"].doubt
    assert "more than one decimal point" in found["8c"].doubt
    assert "no digit" in found["8d"].doubt
    found = read(roster.page("ME001", 1, {"8a": "____125", "9": "5e-", "7": "A-3,A-1"}))
    assert found["8a"].text == "125"
    assert "sign, but no digit" in found["9"].doubt
    assert "A-1 and A-3" in found["7"].doubt


def test_what_is_not_a_clear_mark_goes_to_review_with_its_picture(roster, read):
    image = roster.page("ME001", 1, {"1": "A", "3": "B", "8b": "15", "10b": "2.5", "11": "C"})
    draw, random = ImageDraw.Draw(image), Random(0)

    def bubble(*which):
        return roster.bubble("ME001", *which)

    filling.mark(image, 100, bubble("1", "C"), random, shade=215)
    filling.mark(image, 100, bubble("4", "B"), random, shade=190)
    filling.mark(image, 100, bubble("5", "D"), random, "circled")
    draw.line(around(bubble("3", "B"), -3, -3, 3, 3), 0, 2)
    draw.line(around(bubble("3", "B"), -3, 3, 3, -3), 0, 2)
    draw.rectangle(around(bubble("7", "2", "B"), -3, -3, 3, 3), 255)
    draw.ellipse(around(bubble("8d", "5", "4"), -8, -8, 8, 8), 0)
    for label, column in (("8a", "1"), ("8b", "3")):
        draw.text(around(bubble(label, ".", column), -1, -9, 0, 0)[:2], "7", 60, font_size=18)
    draw.text(around(bubble("10b", "1"), 0, -22, 0, 0)[:2], "k/h", 130, font_size=20)
    found = read(image)
    doubts = {label: response.doubt for label, response in found.items() if response.doubt}
    causes = {
        "1": "erasure at C. Clearly marked: A",
        "3": "crossing-out at B",
        "4": "faint",
        "5": "written beside",
        "7": "hidden",
        "8a": "written in the boxes",
        "8b": "written over a column",
        "8d": "blot",
        "10a": "handwritten",
    }
    assert doubts.keys() == causes.keys()
    for label, cause in causes.items():
        assert cause in doubts[label]
    assert (found["10b"].text, found["11"].text, found["11"].picture) == ("2.5", "C", None)
    crop = Image.open(io.BytesIO(found["1"].picture))
    assert crop.format == "PNG" and crop.width > 3 * crop.height and crop.getextrema()[0] < 60


@pytest.mark.parametrize(
    "name", ["g4.tif", "deep.png", "clear.png", "exif.jpg", "cmyk.jpg", "1.pdf"]
)
def test_files_as_scanners_and_phones_save_them(roster, read, name):
    page = roster.page("ME002", 2, {"12": "-40.5"}, dpi=300 if name == "g4.tif" else 110)
    exif = Image.Exif()
    exif[0x0112] = 6
    image, options = {
        "g4.tif": lambda: (page.point(lambda v: 255 * (v > 128), "1"), {"compression": "group4"}),
        "deep.png": lambda: (Image.fromarray(np.asarray(page).astype(np.uint16) * 257), {}),
        "clear.png": lambda: (
            Image.merge("LA", [page.point(lambda v: 0), page.point(lambda v: 255 - v)]),
            {},
        ),
        "exif.jpg": lambda: (page.rotate(90, expand=True).convert("RGB"), {"exif": exif}),
        "cmyk.jpg": lambda: (page.convert("CMYK"), {}),
        "1.pdf": lambda: (page.rotate(180).convert("1"), {}),
    }[name]()
    found = read(roster.save(name, image, **options))
    assert {label: response[:2] for label, response in found.items()} == {
        "12": ("-40.5", ""),
        "13": ("", ""),
    }
