import json
import subprocess
import sys

import numpy as np
import pypdf
import pytest
import zxingcpp

from qbank.bank import workspace_of
from qbank.omr import blocks
from qbank.omr.blocks import grid_for
from qbank.omr.geometry import SheetLayout
from qbank.services.bubble_sheets import frozen_sheets
from qbank.templates.loader import parse_template
from tests.omr import trial
from tests.omr.exam import Printed, issue
from tests.sample import write

FIELDS = ["page", "paper", "label", "column", "value", "x_mm", "y_mm", "r_mm"]


def test_every_listed_bubble_is_an_empty_ring_on_its_page(roster, roster_folder):
    listed = json.loads((roster_folder / "bubbles.json").read_text(encoding="utf-8"))
    assert all(list(bubble) == FIELDS for bubble in listed)
    assert roster.printed.of("ME002") == [3, 4]
    pixels = np.asarray(roster.printed.image(3, 254))
    for bubble in (bubble for bubble in listed if bubble["page"] == 3):
        x, y, r = (round(10 * bubble[name]) for name in FIELDS[5:])
        assert pixels[y - 10 : y + 10, x - 10 : x + 10].min() == 255
        assert max(pixels[y, x - r], pixels[y, x + r], pixels[y - r, x], pixels[y + r, x]) < 100


def test_a_sheet_names_its_student_and_units_and_its_code_hides_the_seed(roster, roster_folder):
    text = pypdf.PdfReader(roster_folder / "bubbles.pdf").pages[2].extract_text()
    assert all(words in text for words in ("Student 2", "ME002", "Page 1 of 2", "in W/m"))
    (code,) = zxingcpp.read_barcodes(roster.printed.image(4, 100))
    assert code.text.startswith("QB1:") and code.text.endswith(":2:2") and len(code.text) == 16


def test_rows_follow_the_labels_that_the_student_saw(roster):
    moved = trial.orders(roster.exam)
    assert len({own.get("5", "5") for own in moved.values()}) > 1
    for paper, own in moved.items():
        labels = roster.printed.pages[roster.printed.of(paper)[0]]
        assert [x for x in "123456" if labels[x][0]["column"] == "sign"] == [own.get("5", "5")]
        assert len({len(labels[x]) for x in ("8a", "8b", "8c", "8d")}) == 1


@pytest.mark.parametrize(
    ("values", "tolerance", "grid"),
    [
        ("1.5, 950", "2%", (7, 0)),
        ("0.0042, 12", "2%", (7, 0)),
        ("0.000042, 12", "2%", (7, 1)),
        ("3.1e+8, 4.2e+9", "2%", (7, 2)),
        ("1234.5678, 2345.6789", "'0.0001'", (11, 0)),
    ],
)
def test_the_grid_holds_the_whole_range_to_its_tolerance(values, tolerance, grid):
    template = parse_template(
        f"""
        id: sized
        title: Sized
        topic: modes
        bloom: 1
        difficulty: easy
        params: {{x: {{choose: [{values}]}}}}
        steps: {{y: -x}}
        text: Negate <<x>>.
        parts: [{{type: numerical, answer: y, tolerance: {tolerance}}}]
        """
    )
    assert grid_for(template, template.parts[0]) == grid


def test_the_geometry_is_frozen_and_serves_students_who_join_later(bank, tmp_path, monkeypatch):
    exam = issue(bank, tmp_path, 1, edits=[("seed: 3", "seed: 3\npaper_size: letter")])
    before = Printed(tmp_path)
    monkeypatch.setattr(blocks, "RADIUS", 1.0)
    monkeypatch.setattr("qbank.omr.layout._TOP", 90.0)
    issue(bank, tmp_path, 2, edits=[("seed: 3", "seed: 3\npaper_size: letter")])
    after = Printed(tmp_path)
    assert after.pages[1] == before.pages[1]
    assert after.image(1, 50).tobytes() == before.image(1, 50).tobytes()
    assert after.image(1, 50).size in ((425, 550), (426, 550), (426, 551))
    assert after.of("ME002")
    with workspace_of(exam).store.reading() as db:
        layout = frozen_sheets(db, exam.id).layout
    assert SheetLayout.load(layout.dump()) == layout


def test_without_the_extra_sheets_are_printed_and_a_scan_says_what_to_install(roster):
    scan = roster.save("scan.png", roster.page("ME001", 1))
    script = """
import sys
sys.modules.update(dict.fromkeys(["cv2", "PIL", "pypdfium2", "zxingcpp"]))
from qbank import Bank
exam = Bank("qbank.db").exam("scanned")
exam.write("out", pdf=False, bubbles=True)
exam.grade("scan.png")
"""
    run = subprocess.run([sys.executable, "-c", script], cwd=scan.parent, capture_output=True)
    assert (
        b'scan.png: reading scans needs the scan extra. Run: pip install "qbank[scan]"'
        in run.stderr
    )
    assert (scan.parent / "out" / "bubbles.pdf").exists()


def test_pairs_have_a_column_for_each_extra_entry(bank, tmp_path):
    pairs = ", ".join(f"[left {n}, right {n}]" for n in range(7))
    bank.add(
        write(
            tmp_path / "extra.yaml",
            "id: extra\ntitle: Extra\ntopic: convection\nbloom: 1\ndifficulty: easy\n"
            f"parts: [{{type: match, pairs: [{pairs}], show: 3, extra: 2, spare: [none]}}]\n"
            "solution: As numbered.\n",
        )
    )
    issue(bank, tmp_path, students=1, edits=[("example-numbers-match", "extra")])
    bubbles = [bubble for page in Printed(tmp_path).pages.values() for bubble in page.get("7", ())]
    assert {b["column"] + b["value"] for b in bubbles} == {a + b for a in "ABC" for b in "123456"}
