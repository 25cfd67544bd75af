"""The queue and the comments page, as a teacher uses them."""

from fractions import Fraction as F
from io import BytesIO

import pytest
from lxml import html
from openpyxl import load_workbook

from tests.marked_class import graded, issue, marks_of
from tests.sample import write
from tests.web.support import upload

QUEUE = "/exams/test/queue"


@pytest.fixture
def exam(bank, tmp_path):
    return graded(bank, tmp_path)


def groups(page):
    return page.texts("//form/h3")


def test_the_upload_leads_to_a_queue_of_only_what_needs_a_person(bank, teacher, tmp_path):
    exam = issue(bank, tmp_path)
    files = {"files": upload(tmp_path / "answers.csv")}
    page = teacher.open("/exams/test/answers").press("Upload and mark", files=files)
    assert "4 wrong numbers could earn method marks" in page.text
    assert page.follow("Mark what needs you").url.path == QUEUE
    page = teacher.open(QUEUE)
    assert page.texts("//aside/h2") == ["Wrong numbers 4", "Descriptive parts 1", "Reviews 1"]
    assert groups(page) == ["Mistake: half thickness 2 students", "Wrong sign 1 student"]
    assert "Find the flux." in page.text
    assert "/exams/test/mark?roll=S2&label=1a&by=question" in page.tree.xpath("//a/@href")
    sheet = load_workbook(BytesIO(page.follow("Download the queue").content)).active
    assert [row[0].value for row in sheet][1:] == ["S6", "S7", "S2", "S3", "S4", "S4"]
    assert groups(teacher.open(f"{QUEUE}?label=1b")) == ["No known mistake 1 student"]
    assert [each.roll for each in exam.marks() if each.status == "pending"] == ["S6", "S7"]


def test_a_group_gets_the_same_marks_and_comment_and_keeps_its_diagnosis(exam, teacher):
    before = exam.marks()
    page = teacher.open(QUEUE).press("give", {"marks": "2", "comment": "no sketch, -0.5"})
    marks = marks_of(exam, "1a")
    assert [marks[roll].marks for roll in ("S2", "S3", "S4")] == [F(3, 2), F(3, 2), 0]
    assert marks["S2"].reason == "Marks for method. Use all of L. no sketch (−0.5)"
    assert groups(page) == ["Wrong sign 1 student"]
    assert len(groups(page.press("Undo"))) == 2
    assert exam.marks() == before


def test_the_report_still_counts_a_mistake_that_got_method_marks(exam, teacher):
    def mistakes():
        return html.fromstring(exam.report_page()).xpath(
            "//tr[contains(., 'half-thickness')]//text()"
        )

    before = mistakes()
    teacher.open(QUEUE).press("give", {"marks": "2"})
    assert mistakes() == before != []


@pytest.mark.parametrize("button", ["give", "leave"])
def test_a_group_is_not_settled_over_newer_work(exam, teacher, button):
    page = teacher.open(QUEUE)
    exam.award("S3", "1a", 1)
    before = exam.log()
    page = page.press(button, {"marks": "2", "comment": "new words"}, status=422)
    assert "1a of S3 has changed" in page.text
    assert (exam.log(), exam.comments()) == (before, [])
    page.press("give")
    assert [marks_of(exam, "1a")[roll].marks for roll in ("S2", "S3")] == [2, 1]


def test_bad_marks_are_refused_beside_their_group(exam, teacher):
    for fields, words in [({"marks": "4"}, "above the maximum"), ({}, "Give marks, a comment")]:
        page = teacher.open(QUEUE).press("give", fields, status=422)
        assert words in page.texts("//form//*[@role='alert']")[0]


def test_what_is_left_at_zero_is_no_award_and_returns_if_it_changes(exam, teacher, tmp_path):
    before = exam.marks()
    page = teacher.open(QUEUE).press("leave")
    assert (groups(page), exam.marks()) == (["Wrong sign 1 student"], before)
    page = page.press("Undo").press("leave").press("back")
    assert len(groups(page)) == 2
    page.press("leave")
    exam.grade(write(tmp_path / "again.csv", "roll,1a\nS3,399\n"), replace=True)
    assert groups(teacher.open(QUEUE))[0] == "Mistake: half thickness 1 student"
    exam.amend("1a", accept="half-thickness")
    assert marks_of(exam, "1a")["S2"].marks == 3


def test_wrong_numbers_can_be_marked_in_a_file(bank, cli, tmp_path):
    exam, db = issue(bank, tmp_path), ("--db", bank.location)
    assert "wait for method marks: 4." in cli("grade", "test", "answers.csv", *db).err
    plain = cli("review", "test", *db).rows
    assert [row["roll"] for row in plain] == ["S6", "S7"]
    listing = cli("review", "test", "--method-marks", *db)
    assert listing.rows[:2] == plain
    assert [row["response"] for row in listing.rows[2:]][:2] == ["400", "401"]
    write(tmp_path / "filled.csv", listing.out.replace("Use all of L.,3,,", "x,3,1.5,"))
    cli("award", "test", "--file", "filled.csv", *db)
    assert marks_of(exam, "1a")["S3"].marks == F(3, 2)
    assert len(cli("review", "test", "--method-marks", *db).rows) == 4


def test_a_comment_is_edited_only_as_it_was_previewed(exam, teacher):
    page = teacher.open("/exams/test/comments").press("Add", {"line": "<b>unit</b>, -0.5"})
    exam.award("S1", "1a", comment="<b>unit</b>")
    page = page.press("preview", {"deduction": "1"})
    assert "1 total would change" in page.text
    exam.award("S2", "1a", 2, comment="<b>unit</b>")
    page = page.press("Change the comment")
    assert "2 totals would change" in page.text
    assert marks_of(exam, "1a")["S1"].marks == F(5, 2)
    page = page.press("Change the comment")
    assert "<b>unit</b> (−1)" in teacher.open("/exams/test/student?roll=S1").text
    assert [marks_of(exam, "1a")[roll].marks for roll in ("S1", "S2")] == [2, 1]
    page = page.press("Undo").press("Retire")
    assert marks_of(exam, "1a")["S1"].marks == F(5, 2)
    assert "Offer again" in page.text
