"""Rules of docs/marking.md at their limits, and every field of the marks that they give."""

from fractions import Fraction

import pytest

from qbank.blueprints.models import MarkingRules
from qbank.marking.corrected_template import with_amendments
from qbank.marking.misplaced_marks import find_marks
from qbank.marking.models import Response, ResponseRow, decimal, figure
from qbank.marking.question_marks import share_marks
from qbank.marking.responses import same_response
from qbank.marking.teacher_marks import problems_in
from qbank.templates.variant import Entry
from tests.marking.exams import FAINT, WIRE, Exam, lettered, template

FIN = "use: example-fin-choice, marks: 3"
ESSAY = template("essay", "parts: [{type: descriptive, ask: Q, scheme: [{marks: 1, for: Sense}]}]")
METALS = template(
    "metals",
    "parts: [{type: msq, ask: Q, options: [iron, zinc, tin], right: [iron], fixed_order: true}]",
)
RATIO = template("ratio", "parts: [{type: formula, ask: Q, answer: k/L, symbols: [k, L, A]}]")


def loads(count):
    """Parts whose keys are 1000 W, 2000 W and so on, and then twice their sum; all within 1 W."""
    steps = {f"Q{n}": f"{4 * n} * P" for n in range(1, count + 1)}
    steps["both"] = f"2 * ({' + '.join(steps)})"
    parts = [
        {"type": "numerical", "ask": "Q", "answer": step, "unit": "W", "tolerance": "1 W"}
        for step in steps
    ]
    body = f"params: {{P: {{value: 250, unit: W}}}}\nsteps: {steps}\ntext: <<P>>\nparts: {parts}"
    return Exam(f"use: loads, marks: {count + 1}", own=[template("loads", body)])


def fields(mark):
    """A mark, with the code of its reason."""
    return tuple(mark._replace(reason=mark.reason.code))


@pytest.mark.parametrize(("count", "carried"), [(7, [1, 2, 3, 4, 5, 6, 7]), (8, [1, 2, 7, 8])])
def test_beyond_seven_earlier_answers_only_some_mixtures_are_carried(count, carried):
    # The answers are out by 20 W, 40 W, 80 W…, so no two mixtures have one sum.
    exam, errors = loads(count), [10 * 2**n for n in range(1, count + 1)]
    *earlier, last = exam.plan.slots
    cells = {label: str(1000 * n + errors[n - 1]) for n, label in enumerate(earlier, 1)}
    key = 1000 * count * (count + 1)
    right = [
        used
        for used in range(1, count + 1)
        if exam.mark(cells | {last: str(key + 2 * sum(errors[:used]))}).parts[last].marks
    ]
    assert right == carried


@pytest.mark.parametrize(
    ("own", "inside", "outside"),
    [("9000", "18000.9", "18001.1"), ("20000", "40019", "40021"), ("40", "80.03", "80.05")],
)
def test_an_absolute_tolerance_is_scaled_for_a_carried_key_ten_times_away(own, inside, outside):
    # 1 W in 2000 W is 20 W in 40,000 W, and 0.04 W in 80 W.
    assert [loads(1).mark({"1a": own, "1b": x}).total for x in (inside, outside)] == [1, 0]


@pytest.mark.parametrize(
    ("share", "verdict", "marks"), [(1, "correct", 4), (Fraction(3, 4), "partial", 3)]
)
def test_a_carried_mark_keeps_its_label_and_response(share, verdict, marks):
    exam = Exam(WIRE, rules=MarkingRules(carried_forward=Fraction(share)))
    mark = exam.mark(lettered(1, a="40", c="17.97")).parts["1c"]
    cause = "carried-forward"
    assert fields(mark) == ("1c", "17.97", verdict, marks, cause, cause, True)


def test_an_ambiguous_carried_answer_keeps_the_code_of_its_doubt():
    # The rise is 202.8%, or 186% from a radius of 40 mm. A bare 1.86 may be a ratio.
    exam = Exam(WIRE)
    doubt, mark = exam.part("1d", "2.028"), exam.mark(lettered(1, a="40", d="1.86")).parts["1d"]
    assert (doubt.verdict, mark.verdict, mark.marks) == ("review", "review", None)
    assert (mark.reason.code, mark.reason.fields["if_so"]) == (doubt.reason.code, "carried-forward")


def test_full_marks_are_counted_as_an_amendment():
    mark = Exam(WIRE).amend("1c", "full-marks").part("1c", "5")
    assert fields(mark) == ("1c", "5", "correct", 4, "full-marks", "amended", True)


def test_an_option_of_a_new_key_may_be_left_unticked_once_it_is_accepted():
    exam = Exam("use: metals, marks: 2", own=[METALS]).amend("1", "key", "zinc, tin")
    assert [exam.part("1", cell).marks for cell in ("B,C", "B", "A")] == [2, 0, 0]
    exam.amend("1", "accept", "tin")
    assert [exam.part("1", cell).marks for cell in ("B,C", "B", "C")] == [2, 2, 0]


def test_a_bare_number_in_metres_is_carried_as_millimetres():
    assert Exam(WIRE).mark(lettered(1, a="0.04", c="17.97")).total == 4


def test_a_carry_that_lands_exactly_on_a_given_of_zero_goes_to_review():
    # Q = 50 · 4 = 200 W and T = −20 + Q / 20 = −10 °C. From 400 W it is the given 0 °C.
    body = """
    params:
      U: {value: 50, unit: W/K}
      dT: {value: 4, unit: delta_K}
      G: {value: 20, unit: W/K}
      T_in: {value: -20, unit: degC}
      T_ice: {value: 0, unit: degC}
    steps: {Q: U * dT, T: T_in + Q / G, margin: T_ice - T}
    text: <<U>> <<dT>> <<G>> <<T_in>> <<T_ice>>
    parts:
      - {type: numerical, ask: Q, answer: Q, unit: W}
      - {type: numerical, ask: T, answer: T, unit: degC, tolerance: 0.5 K}
      - {type: numerical, ask: margin, answer: margin, unit: delta_K}
    """
    exam = Exam("use: frost, marks: 3", own=[template("frost", body)])
    marks = [exam.mark({"1a": a, "1b": b}).parts["1b"] for a, b in (("400", "0"), ("500", "5"))]
    assert [mark.verdict for mark in marks] == ["review", "correct"]


def test_a_formula_that_may_mean_the_new_key_goes_to_review():
    exam = Exam("use: ratio, marks: 2", own=[RATIO]).amend("1", "key", "pi*L/A")
    verdicts = [exam.part("1", cell).verdict for cell in ("3.14*L/A", "3.1*L/A", "k/L")]
    assert verdicts == ["correct", "review", "incorrect"]


@pytest.mark.parametrize("order", ["123", "132", "213", "231", "312", "321"])
def test_a_review_that_could_win_a_choice_leaves_the_total_pending_wherever_it_is(order):
    exam = Exam(*["use: essay, marks: 5"] * 3, own=[ESSAY], answer_any=1)
    result = exam.mark(dict(zip(order, ("see over", "4", "1"), strict=True)))
    assert (result.status, result.total) == ("pending", 4)
    assert result.parts[order[2]].reason == (
        "Marked by the teacher. Not counted: another choice scored at least as much."
    )


def test_a_descriptive_part_says_what_it_waits_for():
    exam = Exam(*["use: essay, marks: 5"] * 2, own=[ESSAY])
    empty, faint = exam.mark({"2": Response("3", FAINT)}).parts.values()
    assert fields(empty) == ("1", "", "pending", None, "marks-not-entered", "", True)
    assert fields(faint) == ("2", "3", "review", None, "faint-bubble", "", True)
    choice = Exam(*["use: essay, marks: 5"] * 3, own=[ESSAY], answer_any=2)
    _, empty, unseen = choice.mark({"1": "4"}, missing=["3"]).parts.values()
    assert fields(empty)[:5] == ("2", "", "pending", None, "attempt-unknown")
    assert fields(unseen)[:5] == ("3", "", "pending", None, "no-response")


@pytest.mark.parametrize(
    ("cell", "side"),
    [("6", "above the maximum"), ("6/5", "above the maximum"), ("-1", "below zero")],
)
def test_descriptive_marks_out_of_range_are_refused_by_side(cell, side):
    plan = Exam("use: essay, marks: 5", own=[ESSAY]).plan
    rows = [ResponseRow("S", {"1": Response(text)}, text) for text in ("0", "5", "3/5", cell)]
    (problem,) = problems_in(plan, rows)
    assert (problem.place, problem.fields["minimum"], problem.fields["maximum"]) == (cell, "0", "5")
    assert side in problem.message


def test_a_questions_negative_marks_fall_on_its_single_letters():
    exam = Exam(FIN, "use: example-fin-choice, marks: 6", WIRE, negative="1/3")
    slots = [exam.plan.slots[label] for label in ("1", "2", "3a")]
    shares = share_marks(slots, Fraction(-3, 2))  # Half of the −1 and −2 that they can lose.
    assert [award.marks for award in shares.values()] == [Fraction(-1, 2), -1, 0]
    assert [award.marks for award in share_marks(slots, Fraction(0)).values()] == [0, 0, 0]
    with pytest.raises(ValueError, match="below the minimum of -3"):
        share_marks(slots, Fraction(-4))


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("15.50", "15.5", True),
        ("15.0", "15", True),
        ("15.5", "25.5", False),
        ("1.5", "1.05", False),
    ],
)
def test_equal_numbers_differ_only_in_trailing_zeros(one, other, same):
    assert same_response(one, other) is same


def test_both_responses_are_read_as_the_part_reads_them():
    assert same_response("A, C", "ca", Entry.LETTERS) and same_response("ca", "A, C", Entry.LETTERS)
    assert not same_response("abc", "ABC", Entry.FORMULA)


def test_marks_are_printed_without_trailing_zeros():
    marks = [Fraction(5, 2), Fraction(10), Fraction(-1, 3)]
    assert [decimal(each) for each in marks] == ["2.5", "10", "-0.3333"]
    assert [figure(each) for each in marks] == ["2.5", "10", "−0.33"]


@pytest.mark.parametrize(("column", "found"), [("1 2 3 1 2 3", 0), ("0 0.5 1.5 0 2.5 3", 6)])
def test_the_positions_of_options_are_not_taken_for_marks(column, found):
    rows = [{"1": cell} for cell in column.split()]
    assert len(find_marks(Exam(FIN).plan, rows, lambda *_: None)) == found


@pytest.mark.parametrize(
    ("change", "value", "marks"), [("tolerance", "5%", [1, 1, 0]), ("key", "2500", [0, 0, 1])]
)
def test_a_tolerance_or_a_number_is_written_into_a_template_once(change, value, marks):
    exam = loads(1).amend("1b", change, value)
    answer_key = exam.marker.answer_keys["1b"]
    corrected = with_amendments(exam.templates[0], answer_key)
    again = Exam("use: loads, marks: 2", own=[corrected])
    assert [again.part("1b", cell).marks for cell in ("2000", "2090", "2500")] == marks
    assert with_amendments(corrected, answer_key) is corrected
