from fractions import Fraction
from itertools import product

import pytest

from graders import Numeric
from qbank.blueprints.models import MarkingRules
from qbank.marking.models import Response
from tests.marking.exams import FAINT, PLATE, WIRE, Exam, template

PIPE = "use: example-pipe-resistance, marks: 5"
MSQ = template(
    "select",
    """
    parts:
      - {type: msq, ask: Q, options: [one, two, three, four], right: [one, two], fixed_order: true}
    """,
)
# 5.670e-8 · 500⁴ = 3544 W/m², and with 227 in place of 500, 150.6.
GLOW = template(
    "glow",
    """
    params: {T: {choose: [227], unit: degC}}
    steps: {E: 5.67e-8 * watt / meter^2 / kelvin^4 * T^4}
    text: <<T>>
    parts: [{type: numerical, ask: E, answer: E, unit: W/m^2}]
    """,
)


@pytest.mark.parametrize(
    ("typed", "verdict", "cause"),
    [
        ("151", "correct", ""),
        ("423.15 K", "correct", ""),
        ("151.1", "incorrect", ""),
        ("250", "incorrect", "mistake:added-the-drop"),
        ("448 K", "incorrect", "mistake:mid-plane"),
        ("-150", "incorrect", "slip:sign"),
        ("0.15", "incorrect", "slip:thousand"),
        ("150000", "incorrect", "slip:thousand"),
        ("423", "incorrect", "slip:celsius"),
        ("150 K", "incorrect", "slip:celsius"),
        ("150 W", "incorrect", ""),
        ("150 or 175", "review", ""),
        ("-", "blank", ""),
    ],
)
def test_a_wrong_number_is_named_where_it_can_be(typed, verdict, cause):
    mark = Exam(f"{PLATE}, marks: 2", negative="1/3").part("1", typed)
    assert (mark.verdict, mark.cause) == (verdict, cause)
    assert mark.marks == {"correct": 2, "review": None}.get(verdict, 0)


def test_a_mistake_gives_its_own_message():
    mark = Exam(f"{PLATE}, marks: 2").part("1", "175")
    assert mark.reason == "That is the temperature halfway through the plate."


def test_celsius_in_the_working_is_recognised():
    exam = Exam("use: glow, marks: 2", own=[GLOW])
    assert [exam.part("1", typed).cause for typed in ("150.6", "170")] == ["slip:celsius", ""]


def test_an_option_gives_its_message():
    body = "parts: [{type: mcq, ask: Q, right: up, wrong: [{text: down, says: It rises.}, flat]}]"
    exam = Exam("use: rise, marks: 1", own=[template("rise", body)])
    assert exam.part("1", exam.letter("1", "wrong:0")).reason == "It rises."
    assert exam.part("1", "flat").verdict == "incorrect"


def test_only_a_wrong_single_letter_loses_marks():
    exam = Exam(
        "use: example-fin-choice, marks: 1", "use: select, marks: 2", own=[MSQ], negative="1/3"
    )
    assert exam.part("1", exam.wrong_letter("1")).marks == Fraction(-1, 3)
    assert exam.part("1", "-").marks == 0
    assert exam.part("2", "C").marks == 0
    for doubtful in ("A,B", "E", "A or B", Response(exam.wrong_letter("1"), doubt=FAINT)):
        result = exam.mark({"1": doubtful})
        assert (result.parts["1"].marks, result.status) == (None, "pending")


def test_thirds_add_up_exactly():
    exam = Exam(*["use: example-fin-choice, marks: 1"] * 4, negative="1/3")
    cells = {label: exam.wrong_letter(label) for label in "123"} | {"4": exam.drawn("4").key}
    assert exam.mark(cells).total == 0


def test_partial_credit_follows_the_rules():
    rules = MarkingRules(partial_msq=True, partial_tolerance="10%")
    exam = Exam("use: select, marks: 2", WIRE, own=[MSQ], rules=rules)
    result = exam.mark({"1": "A", "2b": "6.6"})
    assert [result.parts[label].marks for label in ("1", "2b")] == [1, 1]
    assert exam.mark({"2a": "40", "2c": "17.97"}).parts["2c"].marks == 4


@pytest.mark.parametrize(
    ("cell", "verdict", "marks"),
    [
        ("3", "correct", 3),
        ("2½", "partial", Fraction(5, 2)),
        ("0", "incorrect", 0),
        ("-", "blank", 0),
        ("", "pending", None),
        ("good", "review", None),
        ("4", "review", None),
        ("AB", "review", None),
        (Response("2", by_student=True), "review", None),
    ],
)
def test_a_descriptive_cell_holds_the_marks(cell, verdict, marks):
    result = Exam(PIPE).mark({"1a": "ln(r2/r1)/(2 pi k L)", "1b": cell})
    assert (result.parts["1b"].verdict, result.parts["1b"].marks) == (verdict, marks)
    assert result.status == ("pending" if marks is None else "marked")
    assert result.total == 2 + (marks or 0)


@pytest.mark.parametrize("cells", [{}, {"1a": "AB"}, {"1a": " abs. ", "1c": "Absent", "2": "AB"}])
def test_absent_has_no_total(cells):
    result = Exam(WIRE, "use: select, marks: 2", own=[MSQ]).mark(cells)
    assert (result.status, result.total, result.parts) == ("absent", None, {})


def test_dashes_an_award_or_a_doubt_show_presence():
    exam = Exam(WIRE)
    assert exam.mark({}, missing=exam.plan.slots).status == "absent"
    assert exam.mark({"1a": "-"}).total == 0
    assert exam.mark({}, awards={"1a": 1}).total == 1
    assert exam.mark({"1a": Response("", doubt=FAINT)}).status == "pending"


def test_ab_in_a_filled_row_is_an_answer_only_to_an_msq():
    exam = Exam(WIRE, "use: select, marks: 2", own=[MSQ])
    alone = exam.mark({"2": "AB"})
    assert (alone.status, alone.parts["2"].verdict) == ("pending", "review")
    filled = exam.mark({"1a": "20", "1b": "AB", "2": "AB"}, kept=alone.parts)
    assert [filled.parts[label].verdict for label in ("1b", "2")] == ["review", "correct"]


def test_a_label_with_no_column_waits():
    result = Exam(WIRE).mark({"1a": "20"}, missing=["1d"])
    assert (result.status, result.total, result.parts["1d"].verdict) == ("pending", 2, "pending")


def test_a_kept_mark_is_not_regraded():
    exam = Exam(WIRE)
    old = exam.part("1a", "20")._replace(verdict="partial", marks=Fraction(1))
    assert exam.part("1a", "20", kept={"1a": old}) == old
    assert exam.part("1a", "20.1", kept={"1a": old}).marks == 2


@pytest.mark.parametrize("penalty", [None, Fraction(1, 2)])
@pytest.mark.parametrize("unit", ["1/m", "percent", "degC", "delta_degC", "W/(m^2*K)", "mm", '""'])
def test_the_fast_path_for_plain_numbers_agrees_with_the_grader(unit, penalty):
    body = f"""
    params: {{x: {{choose: [5], unit: {unit}}}}}
    steps: {{y: x}}
    text: <<x>>
    parts: [{{type: numerical, ask: y, answer: y, unit: {unit}, allow_close: true}}]
    """
    exam = Exam("use: echo, marks: 1", own=[template("echo", body)], rules=MarkingRules(penalty))
    printed = exam.templates[0].parts[0].unit
    grader = Numeric(5.0, unit=printed.text, unit_penalty=penalty)
    for number, form in product(["5", "5.1", "4.89", "-5"], ["{}", "{} {}", "{}{}", "= {} {}"]):
        typed = form.format(number, printed.pretty)
        assert exam.part("1", typed).verdict == grader.grade(typed).verdict, typed
