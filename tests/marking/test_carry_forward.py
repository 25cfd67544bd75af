"""Expected values are worked by hand from the numbers in `exams.WIRE`."""

from fractions import Fraction

import pytest

from qbank.blueprints.models import MarkingRules
from qbank.marking.models import Response, StudentWork
from tests.marking.exams import FAINT, WIRE, WIRE_KEY, Exam, lettered, template

# R = 0.2 / 0.5 = 0.4 m²K/W; q = 100 / 0.4 = 250 W/m², or 225 by the other method;
# the middle is at 120 − 250 · 0.1 / 0.5 = 70 °C.
WALL = template(
    "wall",
    """
    params:
      L: {choose: [0.2], unit: m}
      k: {choose: [0.5], unit: W/(m*K)}
      T1: {choose: [120], unit: degC}
      T2: {choose: [20], unit: degC}
    steps:
      R: L / k
      q: (T1 - T2) / R
      T_mid: T1 - q * L / (2 * k)
    methods:
      chart: {steps: {q: 0.9 * (T1 - T2) / R}, says: Read from the chart.}
    text: <<L>>, <<k>>, <<T1>>, <<T2>>
    parts:
      - {type: numerical, ask: R, answer: R, unit: m^2*K/W}
      - {type: numerical, ask: q, answer: q, unit: W/m^2}
      - {type: numerical, ask: T, answer: T_mid, unit: degC}
    """,
)


def wire(rules=None, **cells):
    return Exam(WIRE, rules=rules).mark(lettered(1, **cells))


def wall(**cells):
    return Exam("use: wall, marks: 3", own=[WALL]).mark(lettered(1, **cells))


def earned(result):
    return [mark.marks for mark in result.parts.values()]


def test_the_key_earns_everything():
    result = wire(**WIRE_KEY)
    assert (result.total, result.status) == (10, "marked")
    assert {mark.cause for mark in result.parts.values()} == {""}


def test_one_error_is_charged_once_across_several_parts():
    # 314.16 / (ln 20 / 0.2 + 2.5) = 17.974, and 17.974 / 6.283 − 1 = 186.1%.
    result = wire(a="40", b="6.283", c="17.97", d="186.1")
    assert earned(result) == [0, 2, 4, 2]
    assert [mark.cause for mark in result.parts.values()] == [
        "mistake:sphere-formula",
        "",
        "carried-forward",
        "carried-forward",
    ]
    assert "1a" in result.parts["1c"].reason


@pytest.mark.parametrize(
    ("cells", "marks"),
    [
        ({"b": "5", "c": "25", "d": "400"}, [2, 0, 0, 2]),  # 25 / 5
        ({"b": "5", "c": "25", "d": "280.5"}, [2, 0, 0, 2]),  # 19.025 / 5
        ({"b": "5", "c": "25", "d": "297.9"}, [2, 0, 0, 2]),  # 25 / 6.283
        ({"b": "5", "c": "25", "d": "340"}, [2, 0, 0, 0]),
        ({"a": "40", "c": "", "d": "186.1"}, [0, 2, 0, 2]),
        ({"a": "40", "b": "5", "d": "280.5"}, [0, 0, 4, 2]),
        ({"a": "4 cm", "c": "0.01797 kW/m"}, [0, 2, 4, 2]),
        ({"c": "17.97"}, [2, 2, 0, 2]),
        ({"a": "", "c": "17.97"}, [0, 2, 0, 2]),
    ],
)
def test_any_mixture_of_own_and_right_values(cells, marks):
    assert earned(wire(**WIRE_KEY | cells)) == marks


@pytest.mark.parametrize(
    "cells",
    [
        {"b": "7", "c": "7", "d": "0"},
        {"b": "", "c": "0", "d": "-100"},
        {"b": "0", "c": "", "d": "1e99"},
        {"a": "2", "b": "", "c": "6.283", "d": "0"},  # No sleeve at all.
        {"a": "-20", "b": "", "c": "-19.03", "d": ""},
        {"a": "0", "b": "", "c": "0", "d": "-100"},
    ],
)
def test_a_value_that_leaves_no_work_earns_nothing(cells):
    result = wire(**cells)
    assert (result.total, result.status) == (0, "marked")


def test_a_route_that_ends_exactly_on_a_given_goes_to_review():
    assert wall(b="500", c="20").parts["1c"].reason.code == "may-follow-trivially"
    assert earned(wall(b="500", c="20")) == [0, 0, None]
    assert earned(wall(b="400", c="40")) == [0, 0, 1]


def test_a_method_is_right_alone_and_with_an_error():
    alone = wall(a="0.4", b="225", c="75").parts["1b"]
    assert (alone.marks, alone.cause, alone.reason) == (1, "method:chart", "Read from the chart.")
    assert earned(wall(a="0.5", b="180", c="84")) == [0, 1, 1]


@pytest.mark.parametrize(
    ("share", "verdict", "marks"),
    [(Fraction(1, 3), "partial", Fraction(4, 3)), (0, "incorrect", 0)],
)
def test_a_blueprint_lowers_the_share(share, verdict, marks):
    mark = wire(MarkingRules(carried_forward=Fraction(share)), a="40", c="17.97").parts["1c"]
    assert (mark.verdict, mark.marks) == (verdict, marks)


def test_right_values_that_were_rounded_are_not_an_error():
    # Each is within 2%, and 19.4 / 6.17 − 1 = 214.4% is 5.7% from the key.
    assert (
        wire(MarkingRules(carried_forward=Fraction(0)), a="20", b="6.17", c="19.4", d="214.4").total
        == 10
    )


def test_a_missing_unit_costs_the_same_when_carried():
    rules = MarkingRules(unit_penalty=Fraction(1, 4))
    assert wire(rules, a="40 mm", c="17.97").parts["1c"].marks == 3
    assert wire(rules, a="40", c="17.97 W/m").parts["1c"].marks == 4


def test_a_doubtful_reading_of_the_carried_value_goes_to_review():
    assert wire(b="5", c="25", d="4").parts["1d"].verdict == "review"


@pytest.mark.parametrize("first", ["see the margin", Response("4O", doubt=FAINT)])
def test_an_answer_that_may_follow_from_an_unreadable_one_goes_to_review(first):
    exam, cells = Exam(WIRE), lettered(1, a=first, b="9", c="17.97")
    assert [m.verdict for m in exam.mark(cells).parts.values()] == [
        "review",
        "incorrect",
        "review",
        "blank",
    ]
    assert exam.mark(cells, awards={"1a": 0}).parts["1c"].verdict == "review"
    assert exam.mark(cells, awards={"1a": 2}).parts["1c"].verdict == "incorrect"


def test_a_kept_or_dropped_part_still_carries():
    exam = Exam(WIRE)
    first = exam.mark({"1a": "40"}, missing=["1b", "1c", "1d"])
    assert exam.part("1c", "17.97").marks == 0
    assert exam.mark({"1a": "40", "1c": "17.97"}, kept=first.parts).total == 4
    assert exam.amend("1a", "drop").mark({"1a": "40", "1c": "17.97"}).total == 4


def test_letters_carry_under_form_mcq():
    exam = Exam(f"{WIRE}, form: mcq", papers=40, negative="1/4")
    pairs = [
        (paper, first, later)
        for paper in exam.papers
        if (first := exam.letter("1a", "mistake:sphere-formula", paper))
        and (later := exam.letter("1c", "mistake:sphere-formula", paper))
    ]
    assert pairs
    for paper, first, later in pairs:
        both = exam.mark({"1a": first, "1c": later}, paper=paper)
        assert earned(both) == [Fraction(-1, 2), 0, 4, 0]
        alone = exam.part("1c", later, paper=paper)
        assert (alone.marks, alone.cause) == (-1, "mistake:sphere-formula")


def test_students_marked_together_keep_their_own_values():
    exam = Exam(WIRE)
    rows = [
        {"1a": "40", "1c": "17.97"},
        {},
        {"1a": "20", "1c": "17.97"},
        {"1a": "10", "1c": "17.41"},
    ]
    students = [
        StudentWork("S", exam.papers[0], {k: Response(v) for k, v in row.items()}, {}, {})
        for row in rows
    ]
    assert [result.total for result in exam.marker.mark(students)] == [4, None, 2, 4]


def test_a_change_reaches_the_later_parts_of_its_item_alone():
    assert Exam(WIRE, WIRE).marker.affected("1c") == {"1c", "1d"}
