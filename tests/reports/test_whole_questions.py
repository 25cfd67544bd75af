"""The report and the slips of an exam that has marks by question, and no responses."""

import csv
import re

import numpy as np
import pytest

from tests.marks_exam import issue, sheet
from tests.printing.exams import pages

CLASS = {f"S{n}": f"Student {n}" for n in range(12)}
SECOND = [0, 2, 3, 3, 5, 6, 6, 7, 8, 9, 10, 10]
FOURTH = [None, 1, 0, 2, 1, 1, 3, 2, 2, 3, 2, 3]


@pytest.fixture
def exam(bank, tmp_path):
    exam = issue(bank, tmp_path, names=CLASS)
    cells = zip(CLASS, SECOND, FOURTH, strict=True)
    rows = [f"{roll},{int(a > 4)},{a},,{'' if b is None else b}" for roll, a, b in cells]
    exam.award_file(sheet(tmp_path, "roll,1,2,3,4", *rows))
    return exam


def items(folder):
    with (folder / "items.csv").open() as file:
        return {row["label"]: (row["attempts"], row["facility"]) for row in csv.DictReader(file)}


def test_shares_are_left_out_of_parts_and_the_report_has_the_questions(bank, exam, tmp_path):
    exam.report(tmp_path)
    found = items(tmp_path)
    assert [found[x] for x in ("2a", "2b", "4a", "4b")] == [("0", "")] * 4
    assert found["1"] == ("12", "0.666667")
    assert bank.statistics("small-wall") == []
    text = " ".join(re.sub(r"<[^>]+>", " ", (tmp_path / "report.html").read_text()).split())
    columns = np.array([[a > 4, a, b or 0] for a, b in zip(SECOND, FOURTH, strict=True)], float)
    rest = columns[:, 0] + columns[:, 2]
    assert f"2 A wall 12 {np.mean(SECOND) / 10:.2f} {np.corrcoef(SECOND, rest)[0, 1]:.2f}" in text
    alpha = 3 / 2 * (1 - columns.var(axis=0).sum() / columns.sum(axis=1).var())
    assert f"alpha is {alpha:.2f}, over 3 items" in text
    assert "question-share" not in text
    (slip,) = (page for page in pages(tmp_path / "feedback.pdf") if "Question 2 7 / 10" in page)
    assert "Question 4 2 / 3" in slip
    assert not re.search(r"/ [46]\b|None\.", slip)


def test_a_part_marked_alone_has_its_own_figures(exam, tmp_path):
    exam.award("S1", "2a", 1)
    exam.award("S2", "2a", 2)
    exam.report(tmp_path, slips=False)
    assert items(tmp_path)["2a"] == ("2", "0.375")


@pytest.mark.parametrize("by_part", [False, True])
def test_a_comment_on_a_whole_question_is_printed_once_with_its_marks(bank, tmp_path, by_part):
    exam = issue(bank, tmp_path)
    exam.award("1", "2", 10)
    if by_part:
        exam.award("1", "2a", 4, reason="Neat.")
        exam.award("1", "2b", 6)
    exam.award("1", "2", comment=["no sketch -1", "untidy"])
    exam.report(tmp_path)
    slip = " ".join(pages(tmp_path / "feedback.pdf"))
    assert "Question 2 9 / 10 no sketch (−1) untidy" in slip
    assert [slip.count(x) for x in ("no sketch", "untidy", "Neat.")] == [1, 1, by_part]


@pytest.mark.parametrize("skipped_by", ["award", "response"])
def test_a_skipped_choice_is_a_zero_that_is_not_shown_as_attempted(bank, tmp_path, skipped_by):
    either = "{either: [{use: small-essay, marks: 10}, {use: small-mcq, marks: 10}]}"
    exam = issue(bank, tmp_path, questions=either, names=CLASS)
    exam.award_file(sheet(tmp_path, "roll,1,2", "S0,4,", "S1,6,", "S2,7,", "S3,,10"))
    if skipped_by == "award":
        exam.award_file(sheet(tmp_path, "roll,label,marks", "S4,1,NA", "S4,2,NA"))
    else:
        exam.grade(sheet(tmp_path, "roll,1,2", "S4,-,-"))
    exam.report(tmp_path, slips=False)
    assert items(tmp_path) == {"1": ("4", "0.425"), "2": ("1", "1")}
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert re.findall(r"<small>([^<]*attempted)", page) == ["3 attempted", "0.57 if attempted"]
