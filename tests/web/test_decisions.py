"""Pages and downloads that are out of date, and Undo."""

import csv
import io

import openpyxl
import pytest

from qbank import Bank, Exam
from qbank.bank import workspace_of
from qbank.marking.models import Response, ResponseRow
from qbank.omr.file_types import MISSING_PAGE
from qbank.services import exams, responses, revisions
from tests.review_exam import grade, issue, marks_of
from tests.web.support import Page

HERE = "/exams/small"
UNREADABLE = {"1a": "see over"}


@pytest.fixture
def exam(bank, tmp_path):
    exam = issue(bank, tmp_path)
    grade(exam, tmp_path, S1=UNREADABLE, S2=UNREADABLE, S3=UNREADABLE)
    return exam


def downloaded(teacher):
    text = teacher.get(f"{HERE}/files/marks.csv").text
    return next(csv.DictReader(io.StringIO(text)))["1a"]


def test_a_download_after_a_restore_is_not_an_earlier_one(teacher, bank, exam, tmp_path):
    backup = bank.backup(tmp_path / "b.db")
    exam.award("S1", "1a", 2)
    assert downloaded(teacher) == "2"
    Bank.restore(backup, bank.location)
    exam.award("S1", "1a", 1)
    assert downloaded(teacher) == "1"


def test_a_download_overtaken_by_an_award_is_not_kept(teacher, bank, exam, tmp_path, monkeypatch):
    backup, write_marks = bank.backup(tmp_path / "b.db"), Exam.write_marks

    def late(*arguments, **options):
        exam.award("S1", "1a", 2)
        return write_marks(*arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Exam, "write_marks", late)
        assert downloaded(teacher) == "2"
    Bank.restore(backup, bank.location)
    assert downloaded(teacher) == ""


def test_two_banks_restored_from_one_have_different_revisions(bank, exam, tmp_path):
    backup, found = bank.backup(tmp_path / "b.db"), set()
    for removed in (("small-essay", "small-msq"), ("small-mcq", "small-mcq2")):
        bank.remove(*removed)
        found.add(revisions.of_bank(workspace_of(bank)))
        Bank.restore(backup, bank.location)
    assert len(found) == 2


def test_a_stale_review_tab_shows_the_conflict_and_undo_brings_the_award_back(teacher, exam):
    page = teacher.open(f"{HERE}/review")
    exam.award("S1", "1a", 2, reason="Seen in person")
    before = exam.marks()
    conflict = page.press("zero", {"reason": "Illegible"}, status=422)
    assert "an award of 2 (Seen in person). You were about to give 0" in conflict.text
    assert exam.marks() == before
    assert "S2" in Page(teacher, conflict.follow("Keep what is there")).text
    page = conflict.press("Give my marks instead")
    assert marks_of(exam, "1a") == [0, None, None, 2]
    assert "Illegible" in exam.marks()[0].parts["1a"].reason
    page.press("undo")
    assert exam.marks() == before
    assert "undone already" in page.press("undo").text


def test_release_1s_forms_still_work_and_see_a_newer_award(teacher, exam):
    def post(page, status=200, **fields):
        Page(teacher, teacher.post(f"{HERE}/{page}", data={"label": "1a", **fields}), status)

    post("review", roll="S1", seen="see over", do="full")
    post("review", 422, roll="S1", seen="see over", do="zero")
    post("review", 422, roll="S2", seen="see back", do="zero")
    post("review", roll="S2", seen="see over", do="reread", label="", printed="1a", response="-")
    post("student", roll="S3", marks="1")
    assert marks_of(exam, "1a") == [2, 0, 1, 2]
    post("review", roll=["S1", "S3"], do="undo")
    assert marks_of(exam, "1a") == [None, 0, None, 2]


def test_undo_is_for_all_who_were_touched_or_for_none(teacher, exam):
    exam.award("S3", "1a", 0.5)
    before = exam.marks()
    page = teacher.open(f"{HERE}/review").press("full", {"all": "yes"})
    assert marks_of(exam, "1a") == [2, 2, 0.5, 2]
    exam.award("S2", "1a", 1)
    refused = page.press("undo", status=422)
    assert "1a of S2 has changed" in refused.text
    assert refused.follow("the marked paper of S2").url.params["roll"] == "S2"
    assert marks_of(exam, "1a") == [2, 1, 0.5, 2]
    exam.award("S2", "1a", 2)
    page.press("undo")
    assert exam.marks() == before


def test_undo_does_not_take_a_restored_logs_entry_for_its_own(teacher, bank, exam, tmp_path):
    backup = bank.backup(tmp_path / "b.db")
    page = teacher.open(f"{HERE}/review").press("full")
    Bank.restore(backup, bank.location)
    exam.award("S1", "1a", 2)
    assert "no longer in the log" in page.press("undo", status=422).text
    assert marks_of(exam, "1a")[0] == 2


def test_undoing_a_reading_brings_back_the_doubt_and_the_picture(teacher, bank, exam):
    workspace, cell = workspace_of(bank), Response("A", MISSING_PAGE, picture=b"crop")
    rows = [ResponseRow("S4", {"2": cell}, "")]
    responses.grade_rows(
        workspace, exams.record(workspace, "small"), rows, "", replace=True, reason=""
    )
    before = exam.marks()
    page = teacher.open(f"{HERE}/review?roll=S4&label=2")
    page = page.press("reread", {"response": "Fourier's law"})
    assert (marks_of(exam, "2")[3], exam.picture("S4", "2")) == (2, None)
    page.press("undo")
    assert (exam.marks(), exam.picture("S4", "2")) == (before, b"crop")


def test_a_stale_reading_is_shown_and_can_be_given_again(teacher, exam, tmp_path):
    page = teacher.open(f"{HERE}/review")
    grade(exam, tmp_path, S1={"1a": "7"})
    conflict = page.press("reread", {"response": "8"}, status=422)
    assert 'It is now "7", marked 0. You were about to read it as "8"' in conflict.text
    conflict.press("Use my reading")
    assert exam.marks()[0].parts["1a"].response == "8"


def test_the_marked_paper_shows_a_conflict_and_undoes(teacher, exam):
    exam.award("S1", "1a", 1)
    page = teacher.open(f"{HERE}/student?roll=S1")
    exam.award("S1", "1a", 2, reason="Rechecked")
    before = exam.marks()
    assert "about to take the award back" in page.press("auto", status=422).text
    conflict = page.press("Give", {"marks": "0.5"}, status=422)
    assert exam.marks() == before
    page = conflict.press("Give my marks instead")
    assert marks_of(exam, "1a")[0] == 0.5
    page.press("undo")
    assert exam.marks() == before


def test_the_grid_sees_a_newer_award_but_not_a_colleagues_other_columns(teacher, bank, tmp_path):
    exam = issue(bank, tmp_path)
    mine, theirs = teacher.open(f"{HERE}/grid"), teacher.open(f"{HERE}/grid")
    theirs.press("save", {"0.2": "Fourier's law", "1.2": "Fourier's law"})
    exam.award("S2", "5", 4)
    refused = mine.press("save", {"0.5": "3", "0.3": "A", "1.5": "1"}, status=422)
    assert refused.tree.xpath("//*[@aria-invalid]/@name") == ["1.5"]
    assert "with an award of 4" in refused.text
    assert "Your awards stand" in refused.press("save").text
    assert [student.parts["5"].marks for student in exam.marks()[:2]] == [3, 4]


def test_pages_of_a_replaced_issue_store_nothing(teacher, bank, tmp_path):
    backup = bank.backup(tmp_path / "b.db")
    grade(issue(bank, tmp_path), tmp_path, S1=UNREADABLE)
    grid, review, paper = (
        teacher.open(f"{HERE}/{x}") for x in ("grid", "review", "student?roll=S1")
    )
    Bank.restore(backup, bank.location)
    grade(exam := issue(bank, tmp_path), tmp_path, S1=UNREADABLE)
    log = exam.log()
    for page, button, fields in [
        (grid, "save", {"0.1a": "5"}),
        (review, "full", {}),
        (review, "reread", {"response": "5"}),
        (paper, "Give", {"marks": "1"}),
    ]:
        assert "was replaced" in page.press(button, fields, status=422).text
    assert exam.log() == log


def test_the_review_file_is_downloaded_filled_in_and_uploaded(teacher, exam):
    book = openpyxl.load_workbook(
        io.BytesIO(teacher.open(f"{HERE}/review").follow("review file").content)
    )
    book.active["G2"], book.active["G3"] = 1, 1

    def upload(status):
        book.save(file := io.BytesIO())
        files = {"awards": [("review.xlsx", file.getvalue())]}
        return teacher.open(f"{HERE}/answers").press("Give these", files=files, status=status)

    exam.award("S2", "1a", 2)
    assert "review.xlsx, row 3: question 1a of S2 has changed" in upload(422).text
    book.active["G3"] = None
    upload(200)
    assert marks_of(exam, "1a") == [1, 2, None, 2]
