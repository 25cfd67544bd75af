from fractions import Fraction

import pytest

from qbank.blueprints.labels import LabelMap
from qbank.blueprints.models import Slot
from qbank.marking.models import Response, ResponseRow
from qbank.marking.responses import same_response
from qbank.marking.teacher_marks import parse_award, problems_in, read_marks
from qbank.templates.variant import Entry
from tests.marking.exams import Exam

SLOT = Slot("4", 0, 0, "mcq", Entry.LETTER, Fraction(5), 2, negative=Fraction(1, 3))


@pytest.mark.parametrize(
    ("text", "maximum", "marks"),
    [
        *((text, 5, "5/2") for text in ("2.5", "2,5", "2½", "2 ½", "2 1/2", "2.5 marks", "२.५")),
        *((text, 5, "3") for text in ("3/5", "3 out of 5", "2+1", "2 + 1 = 3", "3.0", "3M")),
        ("2½/5", 5, "5/2"),
        ("1/2", 5, "1/2"),
        ("½", 2, "1/2"),
        ("1 1/2", 2, "3/2"),
        ("1½", 2, "3/2"),
        ("¾", 4, "3/4"),
        ("3/4", 4, "3"),
        ("-1", 5, "-1"),
    ],
)
def test_marks_are_read_as_teachers_write_them(text, maximum, marks):
    assert read_marks(text, Fraction(maximum)) == Fraction(marks)


@pytest.mark.parametrize(
    "text",
    ["1/2", "3/5", "1 out of 4", "1+1=3", "1-2", "2²", "1/0", "1 2", "nan", "1e0", "2027-01-02"],
)
def test_doubtful_marks_are_not_guessed(text):
    with pytest.raises(ValueError, match="Write"):
        read_marks(text, Fraction(2))


def test_marks_out_of_range_are_named_with_row_and_label():
    plan = Exam("use: example-pipe-resistance, marks: 5").plan
    cells = [*map(Response, ["3", "3.5", "-1", "-", "good"]), Response("42", by_student=True)]
    rows = [ResponseRow(f"S{n}", {"7": cell}, f"row {n}") for n, cell in enumerate(cells)]
    above, below = problems_in(plan, rows, lambda row: LabelMap({"1b": "7"}))
    assert str(above).startswith('row 1: S1 has "3.5" for 7, which is above the maximum')
    assert below.place == "row 2"


@pytest.mark.parametrize(
    ("text", "marks"),
    [
        ("1.5", "3/2"),
        ("1/3", "1/3"),
        (" Full", "5"),
        ("50%", "5/2"),
        ("-1.6667", "-5/3"),
        ("0", "0"),
    ],
)
def test_an_award_is_exact(text, marks):
    assert parse_award(text, SLOT) == Fraction(marks)


@pytest.mark.parametrize(
    ("text", "message"),
    [("5.5", "above"), ("-2", "below"), ("", "cannot be read"), ("3/5", "Write 3 or 0.6")],
)
def test_a_bad_award_is_refused(text, message):
    with pytest.raises(ValueError, match=message):
        parse_award(text, SLOT)


@pytest.mark.parametrize(
    ("one", "other", "entry", "same"),
    [
        ("15.50", " 15.5", None, True),
        ("15.0 W/m", "15W / m", None, True),
        ("b", "(B)", None, True),
        ("ca", "A, C", Entry.LETTERS, True),
        ("a-1, b-2", "A-1,B-2", None, True),
        ("See Over", "see over", None, True),
        ("", "-", Entry.NUMBER, True),
        ("", "-", Entry.WRITTEN, False),
        ("150", "15", None, False),
        ("1.05", "1.5", None, False),
        ("2 1/2", "21/2", None, False),
        ("5 mW", "5 MW", None, False),
        ("5 m K", "5 mK", None, False),
        ("k/h", "K/h", None, False),
        ("h", "H", Entry.FORMULA, False),
        (".0", "", None, False),
    ],
)
def test_same_response(one, other, entry, same):
    assert same_response(one, other, entry) is same
