from fractions import Fraction

import pytest

from qbank.blueprints.models import ExamPlan, Heading, Question, Section, Slot
from qbank.marking.models import NOT_ATTEMPTED, Award, Response
from qbank.marking.unchosen import UNCHOSEN, unchosen_awards
from qbank.templates.variant import Entry

ONE, ZERO = Award(Fraction(1)), Award(Fraction(0))


def question(*labels):
    slots = (Slot(label, 0, 0, "numerical", Entry.NUMBER, Fraction(2), 3) for label in labels)
    return Question(labels[0][0], tuple(slots))


# 1 or 2, then 3; and any two of 4, (5 or 6) and 7.
PLAN = ExamPlan(
    "test",
    0,
    Heading("Test"),
    (),
    (
        Section("", ((question("1a", "1b"), question("2a", "2b")), (question("3"),))),
        Section(
            "", ((question("4"),), (question("5"), question("6")), (question("7"),)), answer_any=2
        ),
    ),
)


@pytest.mark.parametrize(
    ("responses", "awards", "settled", "reopened"),
    [
        ({}, {}, "", ""),
        ({}, {"1a": ZERO}, "2a 2b", ""),
        ({"2b": "12"}, {}, "1a 1b", ""),
        ({"2b": "-"}, {"1a": NOT_ATTEMPTED}, "", ""),
        ({}, {"3": ONE, "4": ONE}, "", ""),
        ({}, {"5": ONE}, "6", ""),
        ({}, {"4": ONE, "7": ONE}, "5 6", ""),
        ({}, {"5": ONE, "6": ONE}, "", ""),
        ({"2a": "12"}, {"1a": ONE}, "", ""),
        ({"2a": ""}, {"1a": ONE}, "2b", ""),
        ({}, {"1a": ONE, "2a": NOT_ATTEMPTED}, "2b", ""),
        ({}, {"1a": ONE, "2a": ONE, "2b": UNCHOSEN}, "", "2b"),
        ({}, {"1a": NOT_ATTEMPTED, "2a": UNCHOSEN, "2b": NOT_ATTEMPTED}, "", "2a"),
        ({}, {"4": ONE, "5": UNCHOSEN, "6": UNCHOSEN}, "", "5 6"),
    ],
)
def test_only_what_holds_nothing_is_settled_and_it_is_reopened_when_it_may_count(
    responses, awards, settled, reopened
):
    responses = {label: Response(text) for label, text in responses.items()}
    expected = dict.fromkeys(settled.split(), UNCHOSEN) | dict.fromkeys(reopened.split())
    assert unchosen_awards(PLAN, responses, awards) == expected


def test_a_dropped_part_is_left_alone():
    assert unchosen_awards(PLAN, {}, {"1a": ONE}, dropped={"2a"}) == {"2b": UNCHOSEN}
