"""What an amendment does with marks that the teacher gave."""

from fractions import Fraction as F

from tests import marks_exam
from tests.marked_class import WALL, graded, marks_of
from tests.sample import write


def totals(exam):
    return {each.roll: each.total for each in exam.marks()}


def test_lifting_keeps_comments_and_their_deductions(bank, tmp_path):
    exam = graded(bank, tmp_path)
    exam.award("S2", "1a", 1, comment="unit missing -0.5")
    exam.award("S3", "1a", 3, comment="unit missing")
    preview = exam.amend("1a", key="half-thickness", lift=True, dry_run=True)
    assert exam.amend("1a", key="half-thickness", lift=True).differences == preview.differences
    marks = marks_of(exam, "1a")
    for roll in ("S2", "S3"):
        assert (marks[roll].marks, marks[roll].reason) == (F(5, 2), "unit missing (−0.5)")
    assert exam.amend("1a", lift=True).differences == ()


def test_lifting_takes_a_comment_on_the_whole_question_off_once(bank, tmp_path):
    exam = marks_exam.issue(bank, tmp_path)
    exam.award("1", "2", 5, comment="no sketch -1")
    exam.amend("2a", full_marks=True, lift=True)
    marks = marks_exam.marks_of(exam, "1")
    assert round(marks["2a"] + marks["2b"], 9) == 4 + 3 - 1


def test_lifting_leaves_a_part_marked_from_the_booklet(bank, tmp_path):
    exam = marks_exam.issue(bank, tmp_path)
    exam.award_file(marks_exam.sheet(tmp_path, "roll,1,2,3,4", "1,0,5,,3"))
    before = exam.marks()
    notes = exam.amend("1", key="brick", lift=True).notes
    assert exam.marks() == before
    assert [x.fields["rolls"] for x in notes if x.code == "marked-by-hand"] == [["1"]]


def test_full_marks_lift_shares_and_choose_no_other_side(bank, tmp_path):
    exam = marks_exam.issue(bank, tmp_path, names={x: x for x in "ABCD"})
    rows = ("A,0,5,,0", "B,0,10,,0", "C,0,,1,0", "D,0,,0,")
    exam.award_file(marks_exam.sheet(tmp_path, "roll,1,2,3,4", *rows))
    exam.amend("2a", full_marks=True, lift=True)
    assert totals(exam) == {"A": 4 + 3, "B": 10, "C": 1, "D": 0}
    assert [marks_of(exam, "2a")[x].verdict for x in "CD"] == ["not-chosen"] * 2
    exam.amend("4b", full_marks=True, lift=True)
    assert totals(exam) == {"A": 9, "B": 12, "C": 3, "D": 2}
    assert {each.status for each in exam.marks()} == {"marked"}


def test_a_worked_example_that_has_the_old_key_is_explained(bank, tmp_path):
    exam = graded(bank, tmp_path)
    example = "examples:\n  - {given: {L: 0.2, k: 0.8, dT: 50, A: 5}, expect: {q: 200 W/m^2}}\n"
    bank.add(write(tmp_path / "wall.yaml", WALL + example))
    notes = exam.amend("1a", key="half-thickness").notes
    (note,) = (each for each in notes if each.code == "bank-needs-editing")
    assert "own worked example agrees with the old key" in note
    assert 'step "q"' not in note
