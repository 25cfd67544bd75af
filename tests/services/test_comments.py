"""Giving, listing and editing reusable comments."""

from fractions import Fraction as F

import pytest

from qbank import QbankError
from qbank.services import comments, review
from qbank.services.revisions import Seen
from qbank.services.undo import undo
from tests.marked_class import graded, marks_of
from tests.markup.samples import page_texts


@pytest.fixture
def exam(bank, tmp_path):
    exam = graded(bank, tmp_path)
    exam.award("S2", "1a", 2, comment=["no sketch -1", "unit missing, −0.5"], reason="Fair.")
    exam.award("S1", "1a", comment="Unit missing")
    return exam


def listed(exam):
    return [(each.line, rolls) for each, rolls in exam.comments()]


def test_an_edit_reaches_everyone_under_one_log_entry_and_can_be_undone(exam):
    assert listed(exam) == [("unit missing (−0.5)", ("S1", "S2")), ("no sketch (−1)", ("S2",))]
    before, log = exam.marks(), exam.log()
    assert exam.edit_comment("unit missing", deduction=2, dry_run=True).totals_changed == 2
    assert (exam.marks(), exam.log()) == (before, log)
    done = comments.edit(exam._workspace, exam.id, "unit missing", text="no unit, -4/3")
    marks = marks_of(exam, "1a")
    assert (marks["S1"].marks, marks["S2"].marks) == (F(5, 3), 0)
    assert marks["S2"].reason == "Fair. no sketch (−1); no unit (−1.33)"
    assert len({line[:3] for line in exam.log()[len(log) :]}) == 1
    exam.award("S3", "1a", 3, comment="no unit")
    undo(exam._workspace, exam.id, done.undo)
    assert exam.marks()[:2] == before[:2]
    assert marks_of(exam, "1a")["S3"].marks == F(5, 2)


def test_an_edit_is_not_undone_over_a_later_one(exam):
    done = comments.edit(exam._workspace, exam.id, "no sketch", deduction="0.5")
    exam.edit_comment("no sketch", deduction="1/4")
    with pytest.raises(QbankError, match="edited again"):
        undo(exam._workspace, exam.id, done.undo)


def test_an_award_that_undo_brings_back_has_the_comment_as_it_is_today(exam):
    done = review.settle(exam._workspace, exam.id, "S1", "1a", "1", "", Seen(), all_equal=False)
    exam.edit_comment("unit missing", deduction=1)
    undo(exam._workspace, exam.id, done.undo)
    assert marks_of(exam, "1a")["S1"][3:5] == (2, "unit missing (−1)")


def test_a_comment_on_a_whole_question_is_deducted_once_also_after_an_edit(exam):
    exam.award("S3", "1", 6, comment="no sketch")
    exam.award("S3", "1b", comment="unit missing")
    assert exam.marks()[2].total == F(9, 2)
    exam.edit_comment("no sketch", deduction="2.75")
    assert [exam.marks()[2].parts[x].marks for x in ("1a", "1b")] == [F(3, 2), F(5, 4)]


def test_a_retired_comment_stays_with_those_who_have_it(exam):
    before = exam.marks()
    exam.edit_comment("unit missing", retired=True)
    assert [each.retired for each, _ in exam.comments()] == [False, True]
    assert exam.marks() == before


def test_what_is_refused_stores_nothing(exam):
    before = listed(exam), exam.log()
    for words, refused in {
        "no marks for 2 yet": lambda: exam.award("S7", "2", comment="vague, -1"),
        "no question carries more": lambda: exam.award("S1", "1b", comment="see page - 12"),
        "above the maximum": lambda: exam.award("S1", "1b", 4, comment="vague, -1"),
        "one student": lambda: exam.award("S1", "1b", 1, comment="vague", all_equal=True),
        "Did you mean no sketch": lambda: exam.edit_comment("no skech", deduction=1),
        "another comment": lambda: exam.edit_comment("no sketch", text="unit missing, -.5"),
        "cannot be read": lambda: exam.edit_comment("no sketch", deduction="lots"),
    }.items():
        with pytest.raises(QbankError, match=words):
            refused()
    assert (listed(exam), exam.log()) == before


def test_comments_go_with_a_discarded_exam_and_come_back_with_its_backup(
    bank, exam, tmp_path, location
):
    before = listed(exam)
    backup = bank.discard(exam.id).backup
    assert graded(bank, tmp_path).comments() == []
    bank.restore(backup, location)
    assert listed(bank.exam("test")) == before
    assert bank.exam("test").edit_comment("no sketch", deduction=0).totals_changed == 1


def test_a_slip_prints_comments_as_typed_even_beside_full_marks(exam, tmp_path):
    exam.award("S1", "1b", comment="*Neat* $work$ #panic() <b>")
    exam.report(tmp_path / "report")
    text = " ".join(
        " ".join(page_texts((tmp_path / "report" / "feedback.pdf").read_bytes())).split()
    )
    assert "*Neat* $work$ #panic() <b>" in text
    assert "unit missing (−0.5)" in text


def test_the_commands_list_and_edit(bank, exam, cli, location):
    db = ("--db", location)
    cli("award", "test", "S1", "1b", "--comment", "no sketch", *db)
    assert (
        "would change: 2"
        in cli("comments", "test", "no sketch", "--deduction", "-2", "--dry-run", *db).err
    )
    cli("comments", "test", "no sketch", "--text", "no figure", "--retire", *db)
    assert [list(row.values())[1:] for row in cli("comments", "test", *db).rows] == [
        ["unit missing", "0.5", "2", ""],
        ["no figure", "1", "2", "yes"],
    ]
    cli("comments", "test", "--deduction", "1", *db, status=1)
