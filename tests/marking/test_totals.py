from fractions import Fraction
from itertools import combinations, product

import pytest

from tests.marking.exams import PLATE, WIRE, WIRE_KEY, Exam, lettered, template

ESSAY = template("essay", "parts: [{type: descriptive, ask: Explain., marks: 5}]")
GROUP = f"group: [{{use: example-pipe-resistance, marks: 5}}, {{{PLATE}, marks: 5}}]"
EITHER = f"either: [{{{WIRE}}}, {{{GROUP}}}]"
FIRST = lettered(1, **WIRE_KEY)
SECOND = lettered(2, a="ln(r2/r1)/(2*pi*k*L)", b="3", c="150")


def verdicts(result, number):
    return [mark.verdict for label, mark in result.parts.items() if label.startswith(number)]


def test_the_side_left_alone_is_not_chosen():
    result = Exam(EITHER).mark({"1a": "20", "2c": "-"})
    assert (result.status, result.total) == ("marked", 2)
    assert verdicts(result, "1") == ["correct", "blank", "blank", "blank"]
    assert verdicts(result, "2") == ["not-chosen"] * 3


def test_the_better_side_counts():
    result = Exam(EITHER).mark({"1a": "20", "2b": "1", "2c": "150"})
    assert result.total == 6
    beaten = result.parts["1a"]
    assert (beaten.verdict, beaten.marks, beaten.counted) == ("correct", 2, False)


def test_an_attempted_side_waits_for_its_descriptive_marks():
    result = Exam(EITHER).mark({"2c": "150"})
    assert (result.status, verdicts(result, "2")) == ("pending", ["blank", "pending", "correct"])


def test_with_neither_side_attempted_blanks_fill_the_place():
    result = Exam(EITHER).mark({"1a": "-"})
    assert (result.status, result.total, verdicts(result, "1")) == ("marked", 0, ["blank"] * 4)


@pytest.mark.parametrize(("first", "status"), [(FIRST, "marked"), ({"1a": "20"}, "pending")])
def test_a_review_holds_the_total_only_if_it_could_change_it(first, status):
    assert Exam(EITHER).mark(first | {"2b": "-", "2c": "see over"}).status == status


def test_kept_marks_are_recounted_when_a_later_file_fills_the_other_side():
    exam = Exam(EITHER)
    before = exam.mark({"1a": "20"})
    after = exam.mark({"1a": "20"} | SECOND, kept=before.parts)
    assert after == exam.mark({"1a": "20"} | SECOND)
    assert after.total == 10
    kept = {label: mark for label, mark in after.parts.items() if label != "2c"}
    again = {"1a": "20", "2a": "-", "2b": "0"}
    assert exam.mark(again, kept=kept) == exam.mark(again)


def test_a_side_with_no_columns_yet_waits():
    assert Exam(EITHER).mark(FIRST, missing=SECOND).status == "pending"


@pytest.mark.parametrize(
    ("cells", "status", "total", "expected"),
    [
        (["2", "5", "4"], "marked", 9, ["partial", "correct", "partial"]),
        (["2", "", "0"], "marked", 2, ["partial", "not-chosen", "incorrect"]),
        (["2", "", ""], "pending", 2, ["partial", "pending", "pending"]),
        (["2", "-", ""], "pending", 2, ["partial", "blank", "pending"]),
        (["-", "-", "2"], "marked", 2, ["blank", "not-chosen", "partial"]),
    ],
)
def test_descriptive_choices_wait_until_they_are_used_up(cells, status, total, expected):
    exam = Exam(*["use: essay, marks: 5"] * 3, own=[ESSAY], answer_any=2)
    result = exam.mark(dict(zip("123", cells, strict=True)))
    assert (result.status, result.total, verdicts(result, "")) == (status, total, expected)


def test_a_negative_mark_gives_way_only_to_a_better_attempt():
    exam = Exam(*["use: example-fin-choice, marks: 1"] * 3, answer_any=2, negative="1/3")
    cells = {"1": exam.drawn("1").key, "2": exam.wrong_letter("2")}
    assert exam.mark(cells).total == Fraction(2, 3)
    assert exam.mark(cells | {"3": exam.drawn("3").key}).total == 2


def test_full_marks_reach_a_blank_but_not_an_unchosen_side():
    exam = Exam(EITHER).amend("1c", "full-marks")
    assert exam.mark({"1a": "20"}).total == 6
    other = exam.mark({"2b": "1"})
    assert (other.total, other.parts["1c"].verdict) == (1, "not-chosen")


def test_a_drop_on_one_side_costs_nobody_their_choice():
    exam = Exam(EITHER).amend("1c", "drop")
    assert exam.marker.maximum == 10
    assert [exam.mark(cells).total for cells in (FIRST, SECOND, {"2b": "1"})] == [10, 10, 1]
    exam.amend("2b", "drop")
    assert exam.marker.maximum == 7
    assert [exam.mark(cells).total for cells in (FIRST, SECOND)] == [7, 7]


def test_whatever_is_dropped_every_perfect_student_scores_the_maximum():
    exam = Exam(WIRE, WIRE, WIRE, answer_any=2)
    for drops in product(["", "a", "c", "abcd"], repeat=3):
        exam.amendments.clear()
        for number, letters in enumerate(drops, 1):
            for letter in letters:
                exam.amend(f"{number}{letter}", "drop")
        left = sorted({"": 10, "a": 8, "c": 6, "abcd": 0}[letters] for letters in drops)
        assert exam.marker.maximum == sum(left[1:])
        for numbers in [*combinations("123", 2), "123"]:
            cells = {f"{n}{letter}": text for n in numbers for letter, text in WIRE_KEY.items()}
            result = exam.mark(cells)
            assert result.total == sum(left[1:])
            assert result.total == sum(m.marks for m in result.parts.values() if m.counted)
