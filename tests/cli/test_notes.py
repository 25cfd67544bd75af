"""What the marking commands tell the teacher."""

import sys

import pytest

from tests.printing.exams import pages
from tests.sample import QUIZ, ROSTER, right_answers, write_sheet


@pytest.fixture
def exam(bank):
    return bank.issue(QUIZ, roster=ROSTER)


def grade(cli, tmp_path, cells, **options):
    return cli("grade", "example-quiz", write_sheet(tmp_path / "a.csv", cells), **options)


def test_review_sums_up_the_columns_that_are_not_entered(cli, exam, tmp_path, monkeypatch):
    grade(cli, tmp_path, {"ME001": {"1": "A", "6": "1 or 2"}, "ME002": {"1": "A", "6": "3"}})
    run, key = cli("review", exam.id), right_answers(exam)["ME001"]["6"]
    assert [(row["roll"], row["label"], row["key"]) for row in run.rows] == [("ME001", "6", key)]
    assert "2 (2), 3 (2), 4 (2), 5a (2)" in run.err
    assert "qbank grade example-quiz" in run.err
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert f"{key} °C" in cli("review", exam.id).out


def test_an_amendment_that_changes_no_total_says_so(cli, exam):
    assert "Totals changed: 0." in cli("amend", exam.id, "5", "--full-marks").err


def test_an_untouched_sheet_is_called_empty_and_changes_nothing(cli, exam, tmp_path):
    exam.write(tmp_path, pdf=False)
    cells = {"ME001": {"1": "A", "2": ""}, "ME002": {"1": "", "2": ""}}
    assert "Stored 1 response of 1 student." in grade(cli, tmp_path, cells).err
    before = exam.marks(), exam.log()
    assert "Did you save it" in cli("grade", exam.id, "answers.xlsx").err
    assert (exam.marks(), exam.log()) == before


def test_an_absence_over_stored_answers_is_one_conflict(cli, exam, tmp_path):
    row = right_answers(exam)["ME001"]
    grade(cli, tmp_path, {"ME001": row})
    run = grade(cli, tmp_path, {"ME001": dict.fromkeys(row, "") | {"1": "AB"}}, status=1)
    assert run.err.count("--replace") == run.err.count('ME001 is marked absent ("AB")') == 1


def test_slips_have_two_decimals_and_the_report_says_too_few_once(cli, exam, tmp_path):
    row = right_answers(exam)["ME001"]
    grade(cli, tmp_path, {"ME001": row | {"1": "B" if row["1"] == "A" else "A"}})
    cli("report", exam.id, "--out", "report")
    slip = " ".join(pages(tmp_path / "report" / "feedback.pdf"))
    assert "18.67 of 20" in slip
    assert "−0.33 / 1" in slip
    assert exam.report_page().count("Too few students for the discrimination of any part") == 1
    assert "for its discrimination" not in exam.report_page()
