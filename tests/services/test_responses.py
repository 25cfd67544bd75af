from fractions import Fraction

import pytest

from qbank import QbankError
from tests.sample import QUIZ, ROSTER, right_answers, write, write_sheet

MIXED = """
id: mixed
seed: 1
sections:
  - shuffle: true
    questions:
      - {use: example-fin-choice, marks: 1}
      - {use: example-lumped-reason, marks: 2}
      - {use: example-plate-face, marks: 4}
  - questions: [{use: example-pipe-resistance, marks: 5}]
"""


@pytest.fixture
def exam(bank):
    return bank.issue(QUIZ, roster=ROSTER)


@pytest.fixture
def sheet(tmp_path):
    return lambda cells: write_sheet(tmp_path / "answers.csv", cells)


def first(exam):
    return exam.marks()[0]


def test_the_key_scores_full_marks(exam, sheet):
    exam.grade(sheet(right_answers(exam)))
    assert {(s.status, s.total) for s in exam.marks()} == {("marked", 20)}
    assert exam.counts() == {"marked": 12, "pending": 0, "absent": 0}


def test_absent_blank_and_pending_are_distinct(exam, sheet):
    blank = dict.fromkeys(exam.labels, "")
    exam.grade(sheet({"ME001": blank, "ME002": blank | {"1": "AB"}, "ME003": blank | {"1": "-"}}))
    exam.grade(sheet({"ME004": {"1": "-"}}))
    found = [(s.status, s.total) for s in exam.marks()[:5]]
    assert found == [
        ("absent", None),
        ("absent", None),
        ("marked", 0),
        ("pending", 0),
        ("absent", None),
    ]


def test_grading_twice_changes_nothing(exam, sheet):
    path = sheet(right_answers(exam))
    exam.grade(path)
    before = exam.marks(), exam.log()
    assert "nothing was changed" in exam.grade(path).summary
    assert (exam.marks(), exam.log()) == before


def test_a_second_file_adds_columns_and_an_empty_cell_erases_nothing(exam, sheet):
    right = right_answers(exam)["ME001"]
    exam.grade(sheet({"ME001": {x: right[x] for x in "1234"}}))
    assert (first(exam).status, first(exam).total) == ("pending", 6)
    changes = exam.grade(sheet({"ME001": right | dict.fromkeys("1234", "")}), replace=True)
    assert (first(exam).status, first(exam).total) == ("marked", 20)
    assert "4 cells that are empty" in changes.notes[0]


def test_a_different_response_needs_replace_and_the_old_one_is_logged(exam, sheet):
    cells = right_answers(exam)
    old = cells["ME001"]["6"]
    exam.grade(sheet({"ME001": cells["ME001"]}))
    cells["ME001"]["6"] = "9999"
    with pytest.raises(QbankError, match=rf'row 2: ME001 has "9999" for 6, but "{old}".*--replace'):
        exam.grade(sheet(cells))
    assert exam.counts()["marked"] == 1
    exam.grade(sheet(cells), replace=True, reason="mistyped")
    assert first(exam).total == 16
    logged = [line[3:] for line in exam.log() if line.roll]
    assert logged == [
        ("mistyped", "ME001", "6", "response", old, "9999"),
        ("mistyped", "ME001", "6", "marks", "4", "0"),
        ("mistyped", "ME001", "", "total", "20", "16"),
    ]


def test_two_files_in_one_command_cannot_disagree(exam, tmp_path):
    files = [write_sheet(tmp_path / f"{x}.csv", {"ME001": {"1": x}}) for x in "AB"]
    with pytest.raises(QbankError, match="--replace"):
        exam.grade(*files)
    assert first(exam).status == "absent"


def test_an_absentee_who_sits_later_and_the_reverse(exam, sheet):
    right, blank = right_answers(exam)["ME001"], dict.fromkeys(exam.labels, "")
    exam.grade(sheet({"ME001": blank | {"1": "AB"}}))
    exam.grade(sheet({"ME001": right | {"1": ""}}), replace=True)
    assert (first(exam).status, first(exam).total) == ("marked", 19)
    with pytest.raises(QbankError, match="--replace"):
        exam.grade(sheet({"ME001": blank | {"1": "AB"}}))
    exam.grade(sheet({"ME001": blank | {"1": "AB"}}), replace=True)
    assert first(exam).status == "absent"


def test_mending_an_earlier_part_withdraws_the_marks_carried_from_it(exam, sheet):
    right = right_answers(exam)["ME001"]
    bare = float(right["5b"]) * 1.3
    exam.grade(sheet({"ME001": right | {"5b": bare, "5d": 100 * (float(right["5c"]) / bare - 1)}}))
    assert first(exam).parts["5d"].cause == "carried-forward"
    exam.grade(sheet({"ME001": {"5b": right["5b"]}}), replace=True)
    assert [first(exam).parts[x].marks for x in ("5b", "5d")] == [2, 0]


def test_sheets_follow_printed_labels_and_marks_the_blueprints(bank, sheet, tmp_path):
    exam = bank.issue(write(tmp_path / "b.yaml", MIXED), roster=ROSTER)
    cells = right_answers(exam)
    numerical = {row.paper: row.label for row in exam.key() if row.type == "numerical"}
    assert len(set(numerical.values())) == 3
    exam.grade(sheet({roll: row | {numerical[roll]: "-"} for roll, row in cells.items()}))
    assert {(s.total, s.parts["3"].verdict) for s in exam.marks()} == {(8, "blank")}


def test_descriptive_marks_come_later_and_never_above_the_maximum(bank, sheet, tmp_path):
    exam = bank.issue(write(tmp_path / "b.yaml", MIXED), roster=ROSTER)
    right = right_answers(exam)["ME001"]
    exam.grade(sheet({"ME001": right | {"4b": ""}}))
    assert [(w.roll, w.label, w.verdict) for w in exam.review()] == [("ME001", "4b", "pending")]
    with pytest.raises(QbankError, match=r"row 2.*above the maximum"):
        exam.grade(sheet({"ME001": right | {"4b": "3.5"}}))
    exam.grade(sheet({"ME001": right | {"4b": "2.5"}}))
    assert (first(exam).status, first(exam).total) == ("marked", Fraction(23, 2))


def test_sets_and_a_corrected_set(bank, sheet, tmp_path):
    exam = bank.issue(write(tmp_path / "b.yaml", MIXED), sets=4)
    keys = right_answers(exam)
    assert list(keys) == ["A", "B", "C", "D"]
    exam.grade(sheet({f"S{x}": {"set": "A"} | keys[x] for x in keys}))
    assert [s.total == 12 for s in exam.marks()] == [True, False, False, False]
    corrections = {f"s{x}": {"set": x, "4b": "3"} for x in keys}
    with pytest.raises(QbankError, match="SB has set B, but set A is stored"):
        exam.grade(sheet(corrections))
    exam.grade(sheet(corrections), replace=True)
    assert [(s.roll, s.total) for s in exam.marks()] == [(f"S{x}", 12) for x in keys]


def test_a_corrected_set_makes_no_blank_of_a_column_not_yet_entered(bank, sheet, tmp_path):
    exam = bank.issue(write(tmp_path / "b.yaml", MIXED), sets=4)
    keys = right_answers(exam)
    third = {row.paper: row.template for row in exam.key() if row.label == "3"}
    sat = next(paper for paper in keys if third[paper] != third["A"])
    entered = {label: cell for label, cell in keys[sat].items() if label != "3"}
    exam.grade(sheet({"S1": {"set": "A"} | entered}))
    exam.grade(sheet({"S1": {"set": sat} | entered}), replace=True)
    assert first(exam).status == "pending"
    exam.grade(sheet({"S1": {"set": sat} | keys[sat]}))
    assert (first(exam).status, first(exam).total) == ("marked", 12)


def test_grading_a_sheet_left_empty_does_not_fix_the_papers(bank, exam, sheet):
    exam.grade(sheet({"ME001": dict.fromkeys(exam.labels, "")}))
    assert bank.issue(QUIZ, roster=ROSTER, seed=8, replace=True).seed == 8


def test_a_bad_sheet_stores_nothing(exam, sheet):
    with pytest.raises(QbankError, match=r"row 14.*ME01O.*Did you mean ME010"):
        exam.grade(sheet(right_answers(exam) | {"ME01O": {"1": "A"}}))
    assert exam.counts()["absent"] == 12
