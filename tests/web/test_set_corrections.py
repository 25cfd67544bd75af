"""A corrected set moves awards with their printed labels, by every route."""

import pytest

from qbank import QbankError
from tests.sample import EXAMPLES, write

BLUEPRINT = """id: t
title: Test
sections:
  - title: A
    shuffle: true
    negative: 1/2
    questions: [{use: small-mcq, marks: 4}, {use: small-word, marks: 2}]
"""


@pytest.fixture
def exam(bank, tmp_path):
    """Set A prints the blueprint's order, and set B the reverse."""
    bank.add(EXAMPLES / "small")
    exam = bank.issue(write(tmp_path / "t.yaml", BLUEPRINT), sets=2, seed=3)
    firsts = [row.template for row in exam.key() if row.label == "1"]
    assert firsts == ["small-mcq", "small-word"]
    return exam


@pytest.fixture
def sheet(tmp_path):
    return lambda *lines: write(tmp_path / "sheet.csv", "\n".join(lines))


def marks(exam):
    (student,) = exam.marks()
    return student.paper, {label: part.marks for label, part in student.parts.items()}


@pytest.mark.parametrize("route", ["answer sheet", "answers grid", "marks sheet", "marks grid"])
def test_an_award_stays_with_its_printed_label(exam, teacher, sheet, route):
    answer = "see over" if route.startswith("answer") else "-"
    exam.grade(sheet("roll,set,1,2", f"R1,A,-,{answer}"))
    exam.award("R1", "2", 1.5, reason="Nearly")
    start = len(exam.log())
    if route == "answer sheet":
        said = " ".join(exam.grade(sheet("roll,set,1,2", "R1,B,,"), replace=True).notes)
    elif route == "marks sheet":
        said = " ".join(exam.award_file(sheet("roll,set,Q1", "R1,B,"), replace=True).notes)
    else:
        page = teacher.open("/exams/t/grid" + ("/marks" if route == "marks grid" else ""))
        said = page.press("save", {"0.set": "B"}).text
    assert marks(exam) == ("B", {"1": 1.5, "2": 0})
    moved = exam.marks()[0].parts["1"]
    assert (moved.response, "Nearly" in moved.reason) == (answer, True)
    assert "against the keys of set A" in said
    assert "1.5 for 1 (printed as 2)" in said
    assert {line[-4:] for line in exam.log()[start:]} >= {
        ("", "set", "A", "B"),
        ("1", "award", "auto", "1.5"),
        ("2", "award", "1.5", "auto"),
    }


def test_not_attempted_moves_with_the_answer_that_it_covers(exam, sheet):
    exam.grade(sheet("roll,set,1,2", "R1,A,Fourier's law,-"))
    exam.award("R1", "1", "NA")
    exam.grade(sheet("roll,set,1,2", "R1,B,,"), replace=True)
    assert marks(exam) == ("B", {"1": 0, "2": 0})


@pytest.mark.parametrize("given", [3, -2])
def test_an_award_that_the_other_question_cannot_have_stops_the_correction(exam, sheet, given):
    exam.grade(sheet("roll,set,1,2", "R1,A,-,-"))
    exam.award("R1", "1", given)
    log = exam.log()
    for command, header in ((exam.grade, "roll,set,2"), (exam.award_file, "roll,set,Q2")):
        with pytest.raises(QbankError, match="marks are from 0 to 2"):
            command(sheet(header, "R1,B,"), replace=True)
    assert (exam.log(), marks(exam)) == (log, ("A", {"1": given, "2": 0}))
    exam.award_file(sheet("roll,set,Q1", "R1,B,2"), replace=True)
    assert marks(exam) == ("B", {"1": 0, "2": 2})


def test_a_later_marks_sheet_replaces_only_the_moved_marks_that_a_sheet_gave(exam, sheet):
    exam.award_file(sheet("roll,set,Q1", "R1,A,1"))
    exam.award("R1", "2", 2)
    exam.grade(sheet("roll,set,1,2", "R1,B,,"), replace=True)
    exam.award_file(sheet("roll,set,Q1", "R1,B,0.5"))
    with pytest.raises(QbankError, match="by other means"):
        exam.award_file(sheet("roll,set,Q2", "R1,B,3"))
    assert marks(exam) == ("B", {"1": 2, "2": 0.5})
