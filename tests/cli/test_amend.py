"""`qbank amend`, run as a teacher runs it."""

import pytest

from tests.cli.small_exam import SmallExam

WALL = "{use: small-wall, marks: 4}"


@pytest.fixture
def exam(cli):
    return SmallExam(cli)


def test_a_drop_does_not_replace_the_better_choice(exam):
    essay = "{use: small-essay, marks: %d}"
    exam.issue(f"{{group: [{essay % 6}, {essay % 4}]}}", essay % 6, answer_any=1)
    exam.grade({"S1": {"1a": "2", "1b": "0", "2": "5"}})
    assert "from 10 to 6" in exam.amend("1b", "--drop").err
    assert exam.totals() == {"S1": "5"}


@pytest.mark.parametrize("form", ["number", "mcq"])
@pytest.mark.parametrize("by_value", [False, True])
def test_a_rejected_key_is_not_reached_through_an_earlier_answer(exam, form, by_value):
    # q = 0.81 × 41 / 0.2 = 166.05 W/m², and Q = 830.25 W.
    text = exam.text("wall").replace("answer: Q,", f"answer: Q, form: {form},")
    text = text.replace("  Q: q * A", "  Q: q * A\n  R: L / k")
    exam.add(text + "methods: {unrelated: {steps: {R: 2 * L / k}}}")
    exam.issue("{use: small-wall, marks: 4, params: {L: 0.2, k: 0.81, dT: 41, A: 5}}", students=3)
    keys = {roll: exam.key(roll, "1b") for roll in ("S1", "S2", "S3")}
    carried = {"1a": "200", "1b": "1000"} if form == "number" else {"1a": "200", "1b": keys["S3"]}
    exam.grade(
        {
            "S1": {"1a": "166.55", "1b": keys["S1"]},
            "S2": {"1a": "166.05", "1b": keys["S2"]},
            "S3": carried,
        }
    )
    printed = "830.25" if form == "number" else exam.option("S1", "1b", keys["S1"])
    exam.amend("1b", "--reject", printed if by_value else "key")
    assert exam.marks("1b") == {"S1": "0", "S2": "0", "S3": "0"}
