from fractions import Fraction

import pytest

from qbank.blueprints.models import MarkingRules
from qbank.errors import QbankError
from qbank.templates.loader import parse_template
from tests.marking.exams import PLATE, WIRE, WIRE_KEY, Exam, examples, lettered, template

FIN = "use: example-fin-choice, marks: 3"
SELECT = template(
    "pick-some",
    "parts: [{type: msq, ask: Q, options: [red, green, blue, grey], right: [red, green]}]",
)
WORD = template("word", "parts: [{type: text, ask: Q, accept: [radiation, thermal radiation]}]")


def edited(name, old, new):
    assert old in examples()[name].text
    return parse_template(examples()[name].text.replace(old, new))


def test_a_drop_lowers_the_maximum_and_beats_an_award():
    exam = Exam(WIRE).amend("1c", "drop")
    result = exam.mark(lettered(1, **WIRE_KEY), awards={"1c": 4})
    assert (exam.marker.maximum, result.total) == (6, 6)
    assert (result.parts["1c"].verdict, result.parts["1c"].marks) == ("dropped", None)
    assert exam.mark({"1a": "20"}, missing=["1c"]).status == "marked"
    exam.amend("1c", "restore")
    assert exam.mark({"1c": "5"}, awards={"1c": 3}, kept=result.parts).total == 3


def test_full_marks_go_to_all_present_but_an_award_stands():
    exam = Exam(WIRE).amend("1c", "drop").amend("1c", "full-marks")
    assert [exam.mark({"1a": "-", "1c": cell}).total for cell in ("", "1", "??")] == [4, 4, 4]
    assert exam.mark({}).total is None
    assert exam.part("1c", "1", awards={"1c": 1}).marks == 1


def test_a_tolerance_may_be_wider_or_narrower():
    exam = Exam(WIRE)
    assert [
        exam.amend("1a", "tolerance", t).part("1a", "20.9").marks for t in ("5%", "0.5 mm")
    ] == [2, 0]
    exam.amend("1b", "tolerance", "1e-7%")
    assert exam.part("1b", "6.28319").marks == 0
    assert exam.part("1b", exam.marker.key(exam.papers[0], "1b")).marks == 2


def test_the_key_has_a_unit_where_one_is_required():
    exam = Exam(WIRE, rules=MarkingRules(unit_penalty=Fraction(1, 2)))
    assert exam.mark({k: exam.marker.key(exam.papers[0], k) for k in exam.plan.slots}).total == 10


def test_an_option_is_accepted_under_whatever_letter_it_has():
    exam = Exam(FIN, papers=12, negative="1/3").amend("1", "accept", "HOTTER base")
    seen = set()
    for paper in exam.papers:
        hotter = exam.letter("1", "wrong:3", paper)
        seen.add(hotter)
        for letter in "ABCD":
            right = letter in (hotter, exam.drawn("1", paper).key)
            assert exam.part("1", letter, paper=paper).marks == (3 if right else -1)
    assert len(seen - {None}) > 1


def test_a_rejected_key_is_wrong_and_the_later_amendment_wins():
    exam = Exam("use: example-lumped-reason, marks: 1", papers=4)
    paper = next(p for p in exam.papers if exam.drawn("1", p).key == "A")
    exam.amend("1", "reject", "explains")
    assert (exam.part("1", "A", paper=paper).marks, exam.marker.key(paper, "1")) == (0, "")
    exam.amend("1", "accept", "unrelated: far smaller")
    assert exam.marker.key(paper, "1") == "B"
    assert sum(exam.part("1", "B", paper=each).marks for each in exam.papers) == 2
    assert exam.amend("1", "accept", "explains").part("1", "A", paper=paper).marks == 1


def test_an_assertion_reason_option_may_be_named_by_its_fixed_letter():
    exam = Exam("use: example-lumped-reason, marks: 1", papers=4)
    exam.amend("1", "accept", "(b)")
    assert [exam.part("1", "B", paper=paper).marks for paper in exam.papers] == [1] * 4


def test_in_an_msq_an_accepted_option_is_optional_and_a_rejected_one_wrong():
    exam = Exam("use: pick-some, marks: 2", own=[SELECT])
    red, green, blue = (exam.letter("1", name) for name in ("right:0", "right:1", "wrong:0"))
    answers = [f"{red},{green}", f"{red},{green},{blue}", red, f"{red},{blue}", blue]
    exam.amend("1", "accept", "blue")
    assert [exam.part("1", answer).marks for answer in answers] == [2, 2, 0, 0, 0]
    exam.amend("1", "reject", "green")
    assert [exam.part("1", answer).marks for answer in answers] == [0, 0, 2, 2, 0]
    assert exam.marker.key(exam.papers[0], "1") == red


def test_a_statement_is_accepted_in_every_combination():
    exam = Exam("use: example-black-body-statements, marks: 1", papers=40)
    exam.amend("1", "accept", "emits equally")
    gained = 0
    for paper in exam.papers:
        drawn = exam.drawn("1", paper)
        true = {name for name in drawn.layout if name.startswith("right")}
        for letter, option in zip("ABCD", drawn.options, strict=True):
            right = set(option.split("+")) - {"wrong:0"} == true
            assert exam.part("1", letter, paper=paper).marks == right
            gained += right and letter != drawn.key
    assert gained


def test_numbers_are_accepted_by_a_mistakes_name_or_a_shared_value():
    exam = Exam(f"{PLATE}, marks: 2").amend("1", "accept", "mid-plane")
    assert [exam.part("1", cell).marks for cell in ("150", "175", "250")] == [2, 2, 0]
    exam.amend("1", "reject", "mid-plane").amend("1", "reject", "key").amend("1", "accept", "99 °C")
    assert [exam.part("1", cell).marks for cell in ("150", "175", "99.5")] == [0, 0, 2]
    assert exam.marker.key(exam.papers[0], "1") == "99"
    letters = Exam(f"{PLATE}, marks: 2, form: mcq", papers=8).amend("1", "accept", "halfway")
    paper = next(p for p in letters.papers if letters.letter("1", "mistake:mid-plane", p))
    assert (
        letters.part("1", letters.letter("1", "mistake:mid-plane", paper), paper=paper).marks == 2
    )


def test_phrases_and_formulas_are_accepted_or_rejected_in_any_spelling():
    exam = Exam("use: word, marks: 1", "use: example-pipe-resistance, marks: 5", own=[WORD])
    assert exam.part("1", "Radiant heat.").verdict == "review"
    exam.amend("1", "accept", "radiant heat").amend("1", "reject", "Radiation")
    assert [exam.part("1", cell).marks for cell in ("Radiant heat.", "radiation")] == [1, 0]
    exam.amend("2a", "accept", "ln(r2/r1)/(2*pi*k)")
    assert exam.part("2a", "(ln(r2) - ln(r1))/(2πk)").marks == 2


def test_latest_takes_the_corrected_key_on_the_printed_values():
    corrected = edited("example-wire-sleeve", "r_c:    k / h", "r_c:    1.5 * k / h")
    exam = Exam(WIRE).amend("1a", "latest", corrected=corrected)
    assert [exam.part("1a", cell).marks for cell in ("20", "30")] == [0, 2]
    assert float(exam.marker.key(exam.papers[0], "1a")) == 30
    assert exam.marker.amended(exam.papers[0], "1a")[0].digest == corrected.digest
    # 314.16 / (ln 15 / 0.2 + 3.333) = 18.62 follows from the answer that is now right.
    assert exam.mark({"1a": "30", "1c": "18.5"}).total == 6


def test_an_accepted_option_survives_a_reordering_of_the_template():
    last, first = "      - A metal of higher specific heat\n", "    wrong:\n"
    text = examples()["example-fin-choice"].text.replace(last, "").replace(first, first + last)
    exam = Exam(FIN, papers=8).amend("1", "accept", "hotter base")
    exam.amend("1", "latest", corrected=parse_template(text))
    paper = next(p for p in exam.papers if exam.letter("1", "wrong:3", p))
    assert exam.part("1", exam.letter("1", "wrong:3", paper), paper=paper).marks == 3


@pytest.mark.parametrize(
    ("label", "change", "value", "message"),
    [
        ("9", "drop", "", 'no part "9"'),
        ("1", "accept", "(b)", "(?s)different papers.*A hotter base"),
        ("1", "accept", "metal", "more than one option"),
        ("1", "reject", "A hoter base", "Did you mean A hotter base"),
        ("1", "tolerance", "5%", "no tolerance"),
        ("1", "latest", "", "qbank add"),
        ("2", "tolerance", "5 kg", "the key is in °C"),
        ("2", "tolerance", "100 to 101", "keys differ"),
        ("2", "accept", "150", "(?s)keys differ.*mid-plane"),
        ("3a", "accept", "ln(r2/x", "cannot be read"),
        ("3b", "accept", "anything", "by hand"),
        ("4", "accept", "A-1", "--latest"),
    ],
)
def test_what_does_not_fit_is_refused_with_a_remedy(label, change, value, message):
    others = (
        f"use: example-{name}, marks: 2"
        for name in ("plate-face", "pipe-resistance", "numbers-match")
    )
    with pytest.raises(QbankError, match=message):
        Exam(FIN, *others, papers=12).amend(label, change, value)


def test_letters_are_equal_by_content():
    exam = Exam(FIN, papers=12)
    cells = [(p, exam.letter("1", "wrong:0", p)) for p in exam.papers]
    one, *others = [(paper, letter) for paper, letter in cells if letter]
    moved = next(other for other in others if other[1] != one[1])
    assert exam.marker.equal("1", one, moved)
    assert not exam.marker.equal("1", one, (moved[0], one[1]))
    assert exam.marker.equal("1", (one[0], "No idea"), (moved[0], "no  idea"))
