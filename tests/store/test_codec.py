"""Reasons are stored with their codes and fields, and those of release 1 behave as they did.

Release 0.1.0 wrote ``releases/0.1.0-reasons.db.xz``, for a simulated class. In the exam "choices",
question 1 (key A, with feedback on B) OR question 2 (key B) counts, for 2 marks. S1 to S4 answered
B B, C B, A B and B -, and a page of S5's sheet is missing. In "in-sets", T1 has only the first
column, and the set was then corrected, which left part 2 without a response.
"""

import json
import lzma
from fractions import Fraction
from pathlib import Path

import pytest

from graders.result import Reason
from qbank import Bank
from qbank.marking.models import Mark
from qbank.marking.reasons import not_counted, own_reason
from qbank.store import codec
from tests.sample import write_sheet
from tests.store.release import RELEASES

NOT_COUNTED = "Not counted: another choice scored at least as much."


def data(reason):
    return str(reason), reason.code, reason.fields


def test_marks_load_with_their_codes_and_fields():
    carried = Reason("carried-forward", "Carried.", labels=["1a"], share="1/2")
    parts = {
        "1": Mark("1", "B", "correct", Fraction(1)),
        "2": Mark("2", "", "not-chosen", None, counted=False),
        "3": Mark("3", "5", "partial", Fraction(1, 3), not_counted(carried), "x", False),
        "4": Mark("4", "5", "review", None, Reason("one", "The same words.", n=1)),
        "5": Mark("5", "5", "review", None, Reason("one", "The same words.", n=2)),
        "6": Mark("6", "5", "review", None, Reason("two", "The same words.", n=2)),
    }
    loaded = codec.load_marks(codec.dump_marks(parts))
    assert loaded == parts
    assert [data(m.reason) for m in loaded.values()] == [data(m.reason) for m in parts.values()]
    assert data(own_reason(loaded["3"].reason)) == data(carried)


def test_equal_reasons_load_as_one_object():
    mark = Mark("1", "B", "incorrect", Fraction(0), Reason("wrong-option", "No.", key="A"))
    first, second = (codec.load_marks(codec.dump_marks({"1": mark}))["1"] for _ in range(2))
    assert first.reason is second.reason


@pytest.mark.parametrize("fields", [{}, {"formula": "-5 W"}])
def test_a_doubt_loads_with_its_code_and_fields(fields):
    stored = codec.dump_doubt(Reason("some-doubt", "Check it.", **fields))
    assert data(codec.load_doubt(*stored)) == ("Check it.", "some-doubt", fields)


@pytest.mark.parametrize(
    ("text", "verdict", "cause", "code"),
    [
        ("No answer was given.", "blank", "", "no-answer"),
        ("Marked by the teacher.", "incorrect", "", "marked-by-teacher"),
        ("The key is A,C.", "incorrect", "", "wrong-option"),
        ("The key is the *Biot* number.", "incorrect", "", "option-feedback"),
        ("No answer was given.", "incorrect", "award", "uncoded"),
        ("You added the drop.", "incorrect", "mistake:added", "uncoded"),
        ('"*x*" is out of place.', "review", "", "uncoded"),
        ('The key is "Biot".', "incorrect", "", "uncoded"),
        ("It has 1 of the 2 right options.", "incorrect", "", "uncoded"),
        ("It has 0 of the 4 pairs right.", "incorrect", "", "uncoded"),
        ("It does not equal the key.", "incorrect", "", "uncoded"),
        ("It is not a right option.", "incorrect", "", "uncoded"),
        ("The value is outside the tolerance (2%).", "incorrect", "", "uncoded"),
        (
            "The value is right. A unit was required, and none was given.",
            "incorrect",
            "",
            "uncoded",
        ),
        ("The answer is a pure number, so it cannot be in m.", "incorrect", "", "uncoded"),
        ("This follows from the answer to 1a, which is wrong.", "incorrect", "", "uncoded"),
    ],
)
def test_a_release_1_row_keeps_its_text_and_gets_a_code(text, verdict, cause, code):
    rows = [
        ["1", "x", verdict, "0", text, cause, True],
        ["2", "x", verdict, "0", f"{text} {NOT_COUNTED}", cause, False],
    ]
    counted, beaten = (mark.reason for mark in codec.load_marks(json.dumps(rows)).values())
    assert (counted, counted.code) == (text, code)
    assert (beaten, beaten.code) == (f"{text} {NOT_COUNTED}", "not-counted")
    assert data(own_reason(beaten)) == data(counted)


@pytest.fixture
def upgraded(location):
    file = Path(location if "://" not in location else "released.db")
    file.write_bytes(lzma.decompress((RELEASES / "0.1.0-reasons.db.xz").read_bytes()))
    if "://" in location:
        Bank.restore(file, location)
    with Bank(location) as bank:
        yield bank


def test_a_choice_beaten_in_release_1_counts_later_with_its_own_reason(upgraded):
    exam = upgraded.exam("choices")
    assert exam.marks()[0].parts["1"].reason == f"It *rises*. {NOT_COUNTED}"
    sheet = write_sheet(Path("a.csv"), {"S1": {"2": "-"}, "S2": {"2": "-"}, "S3": {"1": "-"}})
    exam.grade(sheet, replace=True)
    s1, s2, s3, *_ = exam.marks()
    marks = [s1.parts["1"], s2.parts["1"], s3.parts["2"]]
    assert [(m.reason, m.counted) for m in marks] == [
        ("It *rises*.", True),
        ("The key is A.", True),
        ("", True),
    ]
    assert (s1.total, s2.total, s3.total) == (0, 0, 2)


def test_option_feedback_from_release_1_is_still_markdown(upgraded):
    exam = upgraded.exam("choices")
    parts = [exam.marked_paper(roll).questions[0].parts[0] for roll in ("S1", "S2", "S4")]
    assert [part.reason_is_markdown for part in parts] == [True, False, True]


@pytest.mark.parametrize(
    ("id", "roll", "cells", "label"),
    [
        ("choices", "S5", {"1": "", "2": "B"}, "1"),
        ("in-sets", "T1", {"set": "B", "1": "A", "2": ""}, "2"),
    ],
)
def test_an_empty_cell_replaces_a_placeholder_from_release_1(upgraded, id, roll, cells, label):
    exam = upgraded.exam(id)
    assert (roll, label) in [(row.roll, row.label) for row in exam.review()]
    exam.grade(write_sheet(Path("a.csv"), {roll: cells}))
    assert (exam.marks()[-1].status, exam.review()) == ("marked", [])


def test_a_regrade_fills_in_codes_and_changes_no_mark(upgraded):
    exam = upgraded.exam("choices")
    before, log = exam.marks(), exam.log()
    assert before[-1].parts["2"].reason.code == "uncoded"
    assert exam.regrade().differences == ()
    assert (exam.marks(), exam.log()[:-1]) == (before, log)
    assert [m.reason.code for m in exam.marks()[-1].parts.values()] == [
        "page-missing",
        "no-response",
    ]
