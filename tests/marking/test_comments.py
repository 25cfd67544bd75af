"""Reading a comment from a typed line, and what comments take off."""

from fractions import Fraction as F

import pytest

from qbank.marking.comments import Comment, before_comments, parse_comment, with_comments
from qbank.marking.models import NOT_ATTEMPTED, Award, AwardDetails

COMMENTS = {
    1: Comment(1, "unit missing", F(1, 2)),
    2: Comment(2, "no sketch", F(1)),
    3: Comment(3, "Neat", F(0)),
}


@pytest.mark.parametrize(
    ("typed", "deduction"),
    [
        ("unit missing, −0.5", F(1, 2)),
        ("unit missing,-0,5", F(1, 2)),
        ("  unit   missing -.5 ", F(1, 2)),
        ("unit missing – 1 mark", F(1)),
        ("unit missing (-½)", F(1, 2)),
        ("unit missing [-1 1/2]", F(3, 2)),
        ("unit missing: minus 1/3", F(1, 3)),
        ("unit missing; -2 marks.", F(2)),
        ("-0.5 unit missing", F(1, 2)),
        ("−1½ for unit missing", F(3, 2)),
        ("-1, unit missing", F(1)),
        ("unit missing, -0", F(0)),
    ],
)
def test_a_deduction_is_read_wherever_a_teacher_puts_it(typed, deduction):
    assert parse_comment(typed) == ("unit missing", deduction)


@pytest.mark.parametrize(
    "typed",
    [
        "the exponent should be -1",
        "n = -0.25",
        "see equation 3-1",
        "use 273 - 20",
        "it is n - 1",
        "the point is (2, -1)",
        "the slope is (-2)",
        "-5 °C is below freezing",
        "see Example 3, 4",
        "add them: 2 +3",
    ],
)
def test_a_number_that_belongs_to_the_sentence_is_no_deduction(typed):
    assert parse_comment(typed) == (typed, None)


@pytest.mark.parametrize("typed", ["", "-0.5", ", -1", "good, +1", "bad, -1/0", "x" * 301])
def test_a_comment_needs_words_and_adds_no_marks(typed):
    with pytest.raises(ValueError):
        parse_comment(typed)


def award(marks, *ids, whole=(), reason=""):
    return Award(F(marks), reason, details=AwardDetails(comments=ids, question_comments=whole))


@pytest.mark.parametrize(
    ("given", "marks", "reason"),
    [
        (award(3, 1, 2), "3/2", "unit missing (−0.5); no sketch (−1)"),
        (award(1, 1, 2), "0", "unit missing (−0.5); no sketch (−1)"),
        (award(3, 1, 1, reason="Right method."), "5/2", "Right method. unit missing (−0.5)"),
        (award(3, 3), "3", "Neat"),
        (award("-1/3", 1), "-1/3", "unit missing (−0.5)"),
        (award(2, whole=(2,)), "1", "no sketch (−1)"),
    ],
)
def test_comments_take_a_part_down_to_zero_at_most(given, marks, reason):
    after = with_comments({"1": given}, COMMENTS)
    assert after["1"][:2] == (F(marks), reason)
    assert with_comments(after, COMMENTS) == after
    assert before_comments(after["1"]) == given


def test_a_comment_on_a_whole_question_is_deducted_once_from_what_the_parts_have_left():
    blank = NOT_ATTEMPTED._replace(details=AwardDetails(question_comments=(2,)))
    given = {"a": award("3/2", 1, whole=(2,)), "b": award(3, whole=(2,)), "c": blank}
    after = with_comments(given, COMMENTS)
    assert [each[:2] for each in after.values()] == [
        (
            F(3, 4),
            "unit missing (−0.5); Whole question: no sketch (−1); Its share of “no sketch” (−0.25)",
        ),
        (F(9, 4), "Its share of “no sketch” (−0.75)"),
        (0, ""),
    ]
    assert not after["c"].is_attempt


@pytest.mark.parametrize(("typed", "why"), [("-0.5", "needs words"), ("good, +1", "would add")])
def test_a_refused_comment_says_why(typed, why):
    with pytest.raises(ValueError, match=why):
        parse_comment(typed)
