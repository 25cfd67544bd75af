"""Marks by question in the browser, and the same result by every route."""

from fractions import Fraction

import pytest

from tests.marks_exam import issue, marks_of, sheet
from tests.sample import right_answers, write_sheet
from tests.small_exam import totals
from tests.web.support import upload

MARKS = {"1": ["1", "7", "", "1"], "2": ["0", "3.5", "8", ""], "3": ["", "", "0", "2.5"]}
GRID = "/exams/t/grid/marks"


@pytest.fixture
def exam(bank, tmp_path):
    return issue(bank, tmp_path)


def outcomes(exam, folder):
    exam.report(folder / exam.id, slips=False)
    return (folder / exam.id / "outcomes.csv").read_text()


def final_changes(exam):
    """The last value that the log gives to each mark and total."""
    lines = [line for line in exam.log() if line.subject in ("marks", "total")]
    last = {(line.roll, line.label): line.after for line in lines}
    return {part: after for part, after in last.items() if after != "not-chosen"}


def test_every_route_gives_the_same_totals_outcomes_and_log(bank, teacher, tmp_path):
    wide, long, single, grid = (issue(bank, tmp_path, x) for x in ("wide", "long", "one", "t"))
    cells = [(roll, n, text) for roll, row in MARKS.items() for n, text in enumerate(row, 1)]
    rows = [f"{roll},{','.join(row)}" for roll, row in MARKS.items()]
    wide.award_file(sheet(tmp_path, "roll,Q1,Q2,Q3,Q4", *rows))
    rows = [f"{roll},{n},{text or 'NA'}" for roll, n, text in cells]
    long.award_file(sheet(tmp_path, "roll,label,marks", *rows))
    for roll, number, text in cells:
        single.award(roll, number, text or "NA")
    teacher.open(GRID).press("save", {f"{int(roll) - 1}.{n}": text for roll, n, text in cells})
    assert totals(wide) == [9, 8, Fraction(5, 2)]
    changes = sorted(line[4:] for line in wide.log() if line.roll)
    assert ("1", "2a", "marks", "absent", "2.8") in changes
    for exam in (long, grid):
        assert sorted(line[4:] for line in exam.log() if line.roll) == changes
    for exam in (long, single, grid):
        assert exam.marks() == wide.marks()
        assert outcomes(exam, tmp_path) == outcomes(wide, tmp_path)
        assert final_changes(exam) == final_changes(wide)


def test_the_grid_refuses_by_cell_and_keeps_what_was_typed(exam, teacher):
    page = teacher.open(GRID).press("save", {"0.2": "7", "1.4": "3.5"}, status=422)
    assert page.tree.xpath("//input[@aria-invalid]/@name") == ["1.4"]
    assert (page.value("0.2"), totals(exam)) == ("7", [None] * 3)
    page = page.press("save", {"1.4": "3"})
    assert [page.value(f"0.{n}") for n in range(1, 5)] == ["-", "7", "-", "-"]
    page = page.press("save", {"0.2": "", "0.3": "6", "1.4": ""})
    assert totals(exam) == [6, None, None]
    page.press("save", {"0.1": "AB", "0.3": ""})
    assert totals(exam) == [None] * 3


def test_the_grid_shows_a_newer_mark_before_writing_over_it(exam, teacher):
    page = teacher.open(GRID)
    exam.award("1", "2a", 4)
    exam.award("1", "3", 2)
    page = page.press("save", {"0.2": "7"}, status=422)
    assert "question 2 of 1 has become partly marked" in page.text
    assert totals(exam)[0] == 4
    page.press("save")
    assert (totals(exam)[0], marks_of(exam, "1")["3"]) == (7, 2)


def test_marks_that_the_grid_only_shows_stay_automatic(exam, teacher, tmp_path):
    exam.grade(write_sheet(tmp_path / "a.csv", {"1": {"1": right_answers(exam)["1"]["1"]}}))
    page = teacher.open(GRID).press("save", {"0.3": "5"})
    assert (page.value("0.1"), totals(exam)[0], exam.marks()[0].parts["1"].cause) == ("1", 6, "")
    page = page.press("save", {"0.1": "0"})
    assert totals(exam)[0] == 5
    page.press("save", {"0.1": ""})
    assert totals(exam)[0] == 6


def test_the_grid_adds_students_to_sets(bank, teacher, tmp_path):
    exam = issue(bank, tmp_path, names=None, sets=2)
    page = teacher.open(GRID).press("save", {"0.roll": "R1", "0.2": "7"}, status=422)
    page.press("save", {"0.set": "B"})
    assert [(each.roll, each.paper, each.total) for each in exam.marks()] == [("R1", "B", 7)]


def test_an_upload_asks_before_it_replaces_marks_and_again_if_they_change(exam, teacher, tmp_path):
    assert teacher.get("/exams/t/files/marks-sheet.xlsx").content.startswith(b"PK")
    exam.award("1", "2", 9)
    file = {"awards": upload(sheet(tmp_path, "roll,Q2", "1,7", "2,5"))}
    page = teacher.open("/exams/t/answers").press("Give these marks", files=file, status=422)
    assert "marks.csv, row 2, column B" in page.text
    exam.award("2", "2", 6)
    page = page.press("Replace them", status=422)
    assert ("row 3, column B" in page.text, totals(exam)[:2]) == (True, [9, 6])
    page.press("Replace them")
    assert totals(exam)[:2] == [7, 5]


def test_a_recorded_absence_is_told_from_nothing_entered(teacher, exam, cli, tmp_path):
    file = sheet(tmp_path, "roll,Q1,Q2,Q3,Q4", "1,1,7,,1", "2,AB,,,")
    said = cli("award", "t", "--file", file).err
    assert "1 marked, 0 pending, 1 absent, 1 not entered yet." in said
    assert "was absent" not in said
    assert exam.counts() == {"marked": 1, "pending": 0, "absent": 2}
    for path in ("/", "/exams/t/marks"):
        page = teacher.open(path)
        assert "1 of 2 marked" in page.text
        assert page.tree.xpath("//progress/@max") == ["2"]
    badges = "//td/*[contains(@class, 'badge')]"
    assert page.texts(badges) == ["Marked", "Absent", "Not entered"]
    for status, shown in (("absent", "Absent"), ("not-entered", "Not entered")):
        assert teacher.open(f"/exams/t/marks?status={status}").texts(badges) == [shown]
    assert "recorded as absent" in teacher.open("/exams/t/student?roll=2").text
    assert "Not entered" in teacher.open("/exams/t/student?roll=3").text

    assert exam.award("3", "1", 1).notes == ()
    assert exam.log()[-1][-5:] == ("3", "", "total", "absent", "1")
    logged = exam.log()
    exam.award_file(sheet(tmp_path, "roll,Q1,Q2,Q3,Q4", "2,AB,,,"))
    assert exam.log() == logged
    (note,) = exam.award_file(sheet(tmp_path, "roll,Q1,Q2,Q3,Q4", "2,1,5,,2")).notes
    assert "2 was absent, and is now present with a total of 8" in note
    assert exam.marks()[1].status == "marked"


def test_ab_in_the_grid_is_recorded_even_before_the_set_is_known(bank, teacher, tmp_path):
    issue(bank, tmp_path, sets=2)
    assert "Recorded 1 student as absent" in teacher.open(GRID).press("save", {"1.1": "AB"}).text
    assert teacher.open(f"{GRID}?status=absent").tree.xpath("//tbody/tr/th//text()")[0] == "2"
