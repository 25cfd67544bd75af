"""Awards and review files that are out of date, misdirected, or given to all who wrote the same."""

import csv
import io

import openpyxl
import pytest

from graders.result import Reason
from qbank import Bank
from qbank.services.revisions import doubt_identity
from tests.review_exam import fill, grade, issue, marks_of
from tests.sample import write

UNREADABLE = {"1b": "see over"}


@pytest.fixture
def store(cli, tmp_path):
    with Bank(tmp_path / "qbank.db") as bank:
        yield bank


@pytest.fixture
def exam(store, tmp_path):
    exam = issue(store, tmp_path)
    grade(exam, tmp_path, S1=UNREADABLE, S2=UNREADABLE, S3=UNREADABLE)
    return exam


@pytest.fixture(params=["current", "release 1"])
def review(request, cli):
    """Gives the rows of the review file, as this release or release 1 writes them."""

    def rows():
        found = cli("review", "small").rows
        assert list(found[0])[-1] == "revision"
        return [
            dict([*row.items()][: 7 if request.param == "release 1" else None]) for row in found
        ]

    return rows


@pytest.fixture
def give(cli, tmp_path):
    def run(rows, cells, *flags, exam="small", status=0):
        path = fill(tmp_path / "review.csv", rows, cells)
        return cli("award", exam, "--file", path, *flags, status=status).err

    return run


def test_a_review_file_does_not_write_over_a_newer_award(cli, exam, review, give):
    rows = review()
    cli("award", "small", "S1", "1b", "2", "--reason", "Seen in person")
    said = give(rows, {("S1", "1b"): 0, ("S2", "1b"): 1}, status=1)
    assert "review.csv, row 2: question 1b of S1 has changed" in said
    assert "an award of 2 (Seen in person). You were about to give 0" in said
    assert marks_of(exam, "1b") == [2, None, None, 2]
    give(rows, {("S1", "1b"): 2, ("S2", "1b"): 1})
    assert marks_of(exam, "1b") == [2, 1, None, 2]
    assert "Seen in person" in exam.marks()[0].parts["1b"].reason


@pytest.mark.parametrize("newer", ["see back", "7", "-"])
def test_a_review_file_gives_nothing_to_a_replaced_response(exam, review, give, tmp_path, newer):
    rows = review()
    grade(exam, tmp_path, S1={"1b": newer})
    before = exam.marks(), exam.log()
    assert f'It is now "{newer}"' in give(rows, {("S1", "1b"): "full"}, status=1)
    assert (exam.marks(), exam.log()) == before


def test_a_row_whose_mark_was_amended_is_given_only_with_its_revision_emptied(cli, exam, give):
    rows = cli("review", "small").rows
    cli("amend", "small", "1b", "--full-marks")
    assert "empty its revision" in give(rows, {("S1", "1b"): 0}, "--dry-run", status=1)
    give(rows, {("S1", "1b"): {"marks": 0, "revision": ""}})
    assert marks_of(exam, "1b") == [0, 2, 2, 2]


def test_a_review_file_can_be_given_twice_and_with_more_rows(exam, review, give, tmp_path):
    grade(exam, tmp_path, S1={"1a": "see over", "1b": "9"}, S2={"5": "good"})
    rows, cells = review(), {("S1", "1a"): "full"}
    give(rows, cells)
    assert marks_of(exam, "1b")[0] == 0  # It was waiting on 1a.
    log = exam.log()
    assert "stored already" in give(rows, cells)
    assert exam.log() == log
    cells["S1", "1a"] = {"marks": "full", "note": "Right method"}
    give(rows, cells)
    give(rows, cells | {("S1", "1b"): 1.5, ("S2", "5"): 4})
    assert (marks_of(exam, "1b")[0], marks_of(exam, "5")[1]) == (1.5, 4)
    assert "Right method" in exam.marks()[0].parts["1a"].reason


def test_a_review_file_of_another_exam_or_issue_is_refused(cli, store, give, tmp_path):
    cli("backup", "empty.db")
    grade(issue(store, tmp_path), tmp_path, S1=UNREADABLE)
    rows = cli("review", "small").rows
    cli("restore", "empty.db")
    for id in ("small", "other"):
        grade(exam := issue(store, tmp_path, id), tmp_path, S1=UNREADABLE)
        assert "of another exam" in give(rows, {("S1", "1b"): 2}, exam=id, status=1)
        assert marks_of(exam, "1b")[0] is None


def test_a_revision_that_was_altered_or_sorted_away_from_its_row_is_refused(cli, exam, give):
    rows = cli("review", "small").rows
    for revision, words in [("1E+10", "not a revision"), (rows[1]["revision"], "has changed")]:
        assert words in give(rows, {("S1", "1b"): {"marks": 2, "revision": revision}}, status=1)
    give(rows, {("S1", "1b"): {"marks": 2, "revision": rows[0]["revision"].upper()}})


@pytest.mark.parametrize(
    ("typed", "saved"),
    [("3-4", "03-Apr"), ("=see", "#NAME?"), ("2 or 3 °C", "2 or 3 Â°C"), ("2 or π", "2 or ?")],
)
def test_a_response_that_excel_respelt_is_no_conflict(exam, review, give, tmp_path, typed, saved):
    grade(exam, tmp_path, S1={"1b": typed})
    give(review(), {("S1", "1b"): {"marks": 1, "response": saved}})
    assert marks_of(exam, "1b")[0] == 1


def test_a_program_may_still_put_the_marks_last(cli, exam, tmp_path):
    header, one, two, three = cli("review", "small").out.splitlines()
    lines = [header, one + "1.5", two.rpartition(",")[0] + ",0", three]
    path = write(tmp_path / "w.csv", "\n".join(lines))
    cli("award", "small", "--file", path)
    assert marks_of(exam, "1b") == [1.5, 0, None, 2]
    for roll in ("S1", "S2"):
        cli("award", "small", roll, "1b", "2")
    assert cli("award", "small", "--file", path, status=1).err.count("has changed") == 2


def test_a_plain_award_says_what_it_replaces(cli, exam):
    assert "replaces" not in cli("award", "small", "S1", "1b", "2", "--reason", "Neat").err
    said = cli("award", "small", "S1", "1b", "1").err
    assert "This replaces the earlier award of 2 (Neat) to S1 for 1b." in said


def test_all_equal_leaves_an_own_award_and_moves_the_shared_ones(cli, exam):
    def award(roll, marks, *flags):
        return cli("award", "small", roll, "1b", marks, *flags).err

    award("S1", 2)
    award("S2", 0.5)
    assert "kept an award of their own: S1." in award("S2", 0.5, "--all-equal")
    assert marks_of(exam, "1b") == [2, 0.5, 0.5, 2]
    award("S1", 1.5, "--all-equal")
    assert marks_of(exam, "1b") == [1.5, 0.5, 0.5, 2]
    award("S2", 1, "--all-equal")
    assert marks_of(exam, "1b") == [1.5, 1, 1, 2]
    award("S2", "auto", "--all-equal")
    assert marks_of(exam, "1b") == [1.5, None, None, 2]
    award("S2", 1, "--all-equal")
    award("S3", 1)
    award("S2", 0, "--all-equal")
    assert marks_of(exam, "1b") == [1.5, 0, 1, 2]


def test_all_equal_leaves_awards_from_one_file_and_those_under_a_drop(cli, exam, tmp_path):
    cli("award", "small", "--file", write(tmp_path / "w.csv", "roll,label,marks\nS1,1b,1\nS2,1b,1"))
    cli("amend", "small", "1b", "--drop")
    cli("award", "small", "S1", "1b", "0", "--all-equal")
    cli("amend", "small", "1b", "--restore")
    assert marks_of(exam, "1b") == [0, 1, 0, 2]


def test_equal_descriptive_marks_are_not_equal_answers(cli, exam, tmp_path):
    grade(exam, tmp_path, S1={"5": "3"}, S2={"5": "3"})
    cli("award", "small", "S1", "5", "4", "--all-equal")
    assert marks_of(exam, "5") == [4, 3, 5, 5]


def test_doubts_are_equal_by_code_and_fields_unless_they_have_no_code():
    def same(one, other):
        return doubt_identity(one) == doubt_identity(other)

    assert same(Reason("faint", "Faint.", option="A"), Reason("faint", "Pale.", option="A"))
    assert not same(Reason("faint", "Faint.", option="A"), Reason("faint", "Faint.", option="B"))
    assert not same(Reason("uncoded", "Faint."), Reason("uncoded", "Torn."))


@pytest.fixture
def shuffled(store, tmp_path):
    """The exam, and a student whose paper prints the blueprint's 3 as 4."""
    exam = issue(store, tmp_path, shuffle=True)
    grade(exam, tmp_path, S1=UNREADABLE)
    return exam, next(r.paper for r in exam.key() if (r.label, r.template) == ("4", "small-mcq"))


def result(exam, roll):
    (parts,) = (student.parts for student in exam.marks() if student.roll == roll)
    return parts["3"].marks, parts["4"].marks


@pytest.mark.parametrize(
    "rows",
    ["printed,marks\n{},4,0", "label,printed,marks\n{},3,4,0", "label,Printed as,marks\n{},,Q4,0"],
)
def test_a_file_may_use_the_labels_that_the_student_saw(cli, shuffled, tmp_path, rows):
    exam, roll = shuffled
    said = cli("award", "small", "--file", write(tmp_path / "w.csv", "roll," + rows.format(roll)))
    assert (result(exam, roll), "Check" in said.err) == ((0, 1), False)


def test_labels_that_disagree_are_refused(cli, shuffled, tmp_path):
    exam, roll = shuffled
    path = write(tmp_path / "w.csv", f"roll,label,printed,marks\n{roll},4,4,0")
    assert "row 2: the label and the printed" in cli("award", "small", "--file", path, status=1).err
    assert result(exam, roll) == (1, 1)


def test_an_award_by_a_label_that_the_student_did_not_see_warns(cli, shuffled, tmp_path):
    exam, roll = shuffled
    path = write(tmp_path / "w.csv", f"roll,label,marks\n{roll},4,0")
    for given in (["--file", path, "--dry-run"], [roll, "4", "0", "--dry-run"], ["--file", path]):
        said = cli("award", "small", *given).err
        assert f'The paper of {roll} prints 4 (small-mcq2, "A metal") as 3.' in said
        assert 'that is 3 (small-mcq, "A fruit")' in said
    assert result(exam, roll) == (1, 0)
    assert "Check" not in cli("award", "small", roll, "2", "0").err
    assert list(cli("review", "small").rows[0])[-2:] == ["printed", "revision"]


def test_the_review_workbook_is_filled_in_and_is_not_written_over_until_given(cli, exam, tmp_path):
    grade(exam, tmp_path, S1={"1b": "=1/2 or π"})
    cli("review", "small", "--out", "review.xlsx")
    book = openpyxl.load_workbook("review.xlsx")
    assert (book.active["C2"].value, book.active["C2"].data_type) == ("=1/2 or π", "s")
    assert book.active.column_dimensions["G"].number_format == "@"
    book.active["G2"] = "0.5"
    book.save("review.xlsx")
    assert "it was kept" in cli("review", "small", "--out", "review.xlsx", status=1).err
    cli("award", "small", "--file", "review.xlsx")
    assert marks_of(exam, "1b")[0] == 0.5
    assert "Nothing waits" in cli("review", "small", "--out", "review.xlsx").err


def test_the_key_and_the_review_are_written_as_they_are_printed(cli, exam, tmp_path):
    grade(exam, tmp_path, S1={"1b": "2 or π"})
    for command in ("key", "review"):
        cli(command, "small", "--out", "t.csv")
        text = (tmp_path / "t.csv").read_text(encoding="utf-8-sig")
        assert list(csv.DictReader(io.StringIO(text))) == cli(command, "small").rows
    assert (tmp_path / "t.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    cli("key", "small", "--out", "key.xlsx")
    keys = [cell.value for cell in openpyxl.load_workbook("key.xlsx").active["E"]]
    assert keys[1:] == [row["key"] for row in cli("key", "small").rows]
    assert ".xlsx" in cli("key", "small", "--out", "key.pdf", status=1).err
