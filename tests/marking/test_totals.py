from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest

from qbank.blueprints.models import ExamPlan, Heading, Paper, Question, Section, Slot
from qbank.marking.models import Mark, Response, StudentWork
from qbank.marking.totals import Totaller
from qbank.templates.variant import Entry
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


def random_section(random):
    """Up to four questions of unequal marks, some with two sides, of which some number count."""

    def question(number):
        sizes = [Fraction(random.randint(1, 6)) for _ in range(random.randint(1, 3))]
        slots = [
            Slot(f"{number}{x}", 0, 0, "mcq", Entry.LETTER, n, 1)
            for x, n in zip("abc", sizes, strict=False)
        ]
        return Question(str(number), tuple(slots))

    numbers, count = iter(range(1, 9)), random.randint(1, 4)
    choices = [[question(next(numbers)) for _ in range(random.randint(1, 2))] for _ in range(count)]
    return Section("A", tuple(map(tuple, choices)), answer_any=random.randint(1, max(1, count - 1)))


def settled(section, earned, dropped):
    """The maximum and one student's result. ``earned`` omits blanks, and has None for review."""
    plan = ExamPlan("test", 1, Heading("Test"), (), (section,))
    responses = {x: Response("A" if x in earned else "") for x in plan.slots}
    marks = {x: Mark(x, "", "blank", Fraction(0)) for x in plan.slots}
    marks |= {x: Mark(x, "A", "review" if n is None else "partial", n) for x, n in earned.items()}
    marks |= {x: Mark(x, responses[x].text, "dropped", None, counted=False) for x in dropped}
    totaller = Totaller(plan, dropped)
    student = StudentWork("S", Paper("S", (), None), responses, {}, {})
    return totaller.maximum, totaller.settle(student, marks)


def by_the_manual(section, earned, dropped):
    """The maximum and the total, from every selection in turn."""
    selections = [
        selection
        for choices in combinations(section.choices, section.answer_any)
        for selection in product(*choices)
    ]

    def marks(questions, labels):
        return sum(s.marks for q in questions for s in q.slots if s.label in labels)

    def attempted(selection):
        return [q for q in selection if any(slot.label in earned for slot in q.slots)]

    def worth(selection):
        left = [s.label for q in selection for s in q.slots if s.label not in dropped]
        given_back = max(0, marks(attempted(selection), dropped) - (section.maximum - maximum))
        return sum(earned.get(label, 0) for label in left) + given_back

    maximum = max(sum(q.marks for q in each) - marks(each, dropped) for each in selections)
    return maximum, max((len(attempted(each)), worth(each)) for each in selections)[1]


def check_random_drops(seed):
    random = Random(seed)
    section = random_section(random)
    questions = [question for sides in section.choices for question in sides]
    slots = [slot for question in questions for slot in question.slots]
    shares = [Fraction(-1, 3), 0, Fraction(1, 2), 1, 1]
    earned = {
        slot.label: slot.marks * random.choice(shares)
        for question in random.sample(questions, random.randint(0, len(questions)))
        for slot in question.slots
        if random.random() < 0.85
    }
    dropped = {slot.label for slot in random.sample(slots, min(len(slots), random.randint(1, 4)))}
    before, (maximum, after) = settled(section, earned, ())[1], settled(section, earned, dropped)
    assert (maximum, after.total) == by_the_manual(section, earned, dropped), seed
    at_stake = sum(before.parts[x].marks for x in dropped if before.parts[x].counted)
    assert before.total - at_stake <= after.total <= maximum, seed

    if doubtful := [slot for slot in slots if slot.label in earned.keys() - dropped]:
        slot = random.choice(doubtful)
        waiting = settled(section, earned | {slot.label: None}, dropped)[1]
        best = by_the_manual(section, earned | {slot.label: slot.marks}, dropped)[1]
        holds = waiting.parts[slot.label].counted or best != waiting.total
        assert waiting.status == ("pending" if holds else "marked"), seed


def test_drops_cost_no_more_than_was_earned_on_them_and_never_pass_the_maximum():
    for seed in range(400):
        check_random_drops(seed)
