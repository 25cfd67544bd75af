"""The codes and fields of marks. Stores hold them, so they must not change."""

from fractions import Fraction

import pytest

from qbank.blueprints.models import MarkingRules
from qbank.marking.models import Response
from tests.marking.exams import FAINT, PLATE, WIRE, Exam

PIPE = "use: example-pipe-resistance, marks: 5"
FACE = f"{PLATE}, marks: 2"
HALF = Fraction(1, 2)
FROM_1A = {"labels": ["1a"]}


@pytest.mark.parametrize(
    ("question", "label", "cell", "code", "fields"),
    [
        (FACE, "1", "-", "no-answer", {}),
        (FACE, "1", "250", "mistake", {"name": "added-the-drop"}),
        (FACE, "1", "-150", "wrong-sign", {}),
        (FACE, "1", "0.15", "out-by-1000", {}),
        (FACE, "1", "423", "out-by-273", {}),
        (FACE, "1", Response("150", FAINT), "faint-bubble", {}),
        (PIPE, "1b", "2", "marked-by-teacher", {}),
        (PIPE, "1b", "good", "marks-unreadable", {}),
        (PIPE, "1b", "7", "marks-out-of-range", {"maximum": "3"}),
        (PIPE, "1b", "2/10", "marks-wrong-maximum", {"maximum": "3"}),
        (PIPE, "1b", Response("2", by_student=True), "written-answer", {}),
    ],
)
def test_a_mark_has_the_code_of_its_branch(question, label, cell, code, fields):
    reason = Exam(question).part(label, cell).reason
    assert (reason.code, reason.fields) == (code, fields)


# With a critical radius of 60 mm, 1c is 314.16 / (ln 30 / 0.2 + 1.667) = 16.82 W/m.
@pytest.mark.parametrize(
    ("rules", "first", "code", "fields"),
    [
        ({}, "60", "carried-forward", FROM_1A | {"share": "1"}),
        ({"carried_forward": HALF}, "60", "carried-forward", FROM_1A | {"share": "1/2"}),
        ({"carried_forward": Fraction(0)}, "60", "follows-wrong-answer", FROM_1A),
        (
            {"unit_penalty": HALF},
            "60",
            "carried-forward",
            FROM_1A | {"share": "1", "deduction": "unit-missing"},
        ),
        ({}, "see the margin", "may-follow-unreadable", FROM_1A),
    ],
)
def test_carry_forward_names_the_earlier_parts(rules, first, code, fields):
    result = Exam(WIRE, rules=MarkingRules(**rules)).mark({"1a": first, "1c": "16.82"})
    assert (result.parts["1c"].reason.code, result.parts["1c"].reason.fields) == (code, fields)


def test_a_beaten_choice_gets_its_own_reason_back():
    exam = Exam(f"either: [{{{WIRE}}}, {{{PLATE}, marks: 10}}]")
    beaten = exam.mark({"1a": "20", "2": "250"}).parts["2"]
    assert (beaten.counted, beaten.reason.code) == (False, "not-counted")
    reason = exam.part("2", "250", kept={"2": beaten}).reason
    assert (reason.code, reason.fields) == ("mistake", {"name": "added-the-drop"})
