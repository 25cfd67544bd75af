"""Real files. Their counts are those in the samples' own SOURCES.md."""

import os
import re
from pathlib import Path

import pytest

from tests.importers.support import imported

SAMPLES = Path(os.environ.get("QBANK_LMS_FILES", "missing"), "samples")
FOLDERS = {"moodle-xml": "moodle", "gift": "gift", "aiken": "aiken", "canvas-qti12": "canvas"}
FAULTY = {
    "moodle-broken_cloze_questions.xml": 5,
    "moodle-type-description.xml": 1,
    "moodle-questions_encoding_windows-1252.gift.txt": 1,  # All of its matches are the same.
    "feedback_quiz_1.2.xml": 1,  # An essay without any text.
}

pytestmark = pytest.mark.skipif(not SAMPLES.is_dir(), reason="QBANK_LMS_FILES is not set")


def listed(folder):
    section = (SAMPLES / "SOURCES.md").read_text(encoding="utf-8").split(f"## {folder}/")[1]
    for row in re.findall(r"(?m)^\| .*", section.split("\n## ")[0]):
        name, _, _, types, *_ = (cell.strip() for cell in row.strip("|").split("|"))
        counts = re.findall(r"([\w()]+) (\d+)", types)
        if counts and "/" not in name:
            yield name, sum(int(n) for kind, n in counts if kind not in ("category", "(groups)"))


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_question_is_imported_or_known_to_be_faulty(folder, tmp_path):
    files = list(listed(folder))
    assert files
    for name, count in files:
        result = imported(SAMPLES / folder / name, tmp_path / name)
        assert len(result) == count - FAULTY.get(name, 0), (name, result.reasons)
        assert result.format == (FOLDERS[folder] if result else None)


def test_a_course_gives_each_question_once(tmp_path):
    result = imported(SAMPLES / "canvas-qti12" / "with_banks", tmp_path / "out")
    assert len({sat.text for sat in result}) == len(result) == 5


def test_canvas_s_own_example_has_the_keys_that_its_texts_state(tmp_path):
    result = imported(SAMPLES / "canvas-qti12" / "all_canvas_simple_1.2.xml", tmp_path / "out")
    assert [result[n].right for n in (0, 1, 4, 5)] == [["C"], ["True"], ["A", "B", "C"], ["C"]]
    assert [result[7].accepts(n) for n in (41.5, 42.5, 42.51, 0.1)] == [True, True, False, False]
    assert result[8].verdict(42) == "correct"
