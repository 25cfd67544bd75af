"""The example blueprints and templates, from the file to each student's paper."""

import subprocess
import sys
from collections import Counter
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

from qbank.blueprints.assembly import assemble, with_headings
from qbank.blueprints.balance import MarksRow, marks_table
from qbank.blueprints.loader import parse_blueprint, read_blueprint
from qbank.blueprints.papers import draw_papers, set_ids
from qbank.errors import QbankError
from qbank.templates.loader import read_template
from qbank.templates.variant import Entry
from tests.blueprints.synthetic import catalogue, exam, plan_of

EXAMPLES = Path(__file__).parent.parent / "examples"
QUIZ = (EXAMPLES / "quiz.yaml").read_text(encoding="utf-8")


@cache
def bank():
    return {t.id: t for t in map(read_template, (EXAMPLES / "templates").glob("*.yaml"))}


def assembled(text, seed=7):
    summaries = [template.summary for template in bank().values()]
    return assemble(parse_blueprint(text), summaries, bank().__getitem__, seed)


def papers(text, count, seed=7, **more):
    return list(draw_papers(*assembled(text, seed), [f"R{n}" for n in range(count)], **more))


def test_the_quiz():
    plan, templates = assembled(QUIZ)
    third = Fraction(1, 3)
    assert [(s.label, s.marks, s.negative, s.outcome) for s in plan.slots.values()] == [
        ("1", 1, third, "CO1"), ("2", 1, third, "CO2"), ("3", 2, third, "CO2"),
        ("4", 2, third, "CO1"), ("5a", 2, 0, "CO1"), ("5b", 2, 0, "CO1"), ("5c", 4, 0, "CO1"),
        ("5d", 2, 0, "CO1"), ("6", 4, 0, "CO1"),
    ]  # fmt: skip
    assert plan.maximum == 20
    assert (plan.slots["4"].entry, plan.slots["6"].entry) == (Entry.LETTER, Entry.NUMBER)
    assert [template.id for template in templates] == [item.template for item in plan.items]


@pytest.mark.parametrize("seed", range(3))
def test_the_paper_with_choices(seed):
    summaries = [*catalogue(), *(template.summary for template in bank().values())]
    plan = plan_of(read_blueprint(EXAMPLES / "choices.yaml"), summaries, seed)
    assert {label: slot.marks for label, slot in plan.slots.items() if label < "7"} == {
        "1": 1, "2": 1, "3": 1, "4": 1, "5a": 2, "5b": 2, "5c": 4, "5d": 2,
        "6a": 2, "6b": 3, "6c": 5,
    }  # fmt: skip
    assert [(q.number, q.marks) for (q,) in plan.sections[2].choices] == [(n, 8) for n in "789"]
    assert plan.maximum == 30
    table = marks_table(plan)
    assert table.total == 48
    assert 0.4 <= table.rows[0].share <= 0.6 and 0.15 <= table.rows[2].share <= 0.3


def test_a_blueprint_without_picks_does_not_load_the_solver():
    script = (
        "import sys; from tests.blueprints.synthetic import *;"
        "plan_of(exam('{use: a}', head='targets: {bloom: {2: 100%}}'), [summary('a')]);"
        "sys.exit('scipy.optimize' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], cwd=EXAMPLES.parent.parent, check=True)


def test_the_table_of_marks():
    table = marks_table(assembled(QUIZ.replace("convection, ", ""))[0])
    assert (table.levels, table.totals, table.total) == ((1, 2, 3, 4), (2, 1, 16, 1), 20)
    assert table.shares == tuple(Fraction(n, 20) for n in (2, 1, 16, 1))
    assert table.rows == (
        MarksRow("CO1", (0, 1, 16, 0), 17, Fraction(17, 20)),
        MarksRow("CO2", (0, 0, 0, 1), 1, Fraction(1, 20)),
        MarksRow("", (2, 0, 0, 0), 2, Fraction(1, 10)),
    )


def test_edited_headings_reach_an_issued_plan():
    text = QUIZ.replace("Test 1", "Test 2").replace("Part B", "Problems").replace("seed: 7", "")
    text += "attainment: {threshold: 40%}"
    assert with_headings(assembled(QUIZ)[0], parse_blueprint(text)) == assembled(text)[0]
    assert assembled(text)[0] != assembled(QUIZ)[0]


def test_pinned_parameters_are_on_every_paper():
    drawn = papers(exam("{use: example-plate-face, params: {L: 12 cm}}"), 10)
    assert {paper.draws[0].params["L"] for paper in drawn} == {12}


@pytest.mark.parametrize(
    "question",
    ["{use: example-plate-face, params: {Z: 1 m}}", "{use: example-fin-choice, form: pairs}"],
)
def test_a_form_or_parameter_that_does_not_fit_is_named_by_its_line(question):
    with pytest.raises(QbankError, match=r"line 4: example-.* has no"):
        assembled(exam(question))


def test_papers_follow_from_the_seed():
    assert papers(QUIZ, 9) == papers(QUIZ, 9)
    assert papers(QUIZ, 9)[0] != papers(QUIZ, 9, seed=8)[0]


def test_the_first_paper_is_the_same_for_any_class():
    text = exam(
        "{use: example-fin-choice}", *["{use: example-plate-face}"] * 3, section="shuffle: true"
    )
    assert papers(text, 1)[0] == papers(text, 3)[0] == papers(text, 61)[0]


@pytest.mark.parametrize("count", [2, 4, 7, 60])
def test_keys_are_even_over_the_letters_for_sets_and_classes(count):
    drawn = papers(QUIZ, count)
    for item in range(4):
        keys = Counter(paper.draws[item].parts[0].key for paper in drawn)
        assert max(keys.values()) - min(keys[letter] for letter in "ABCD") <= 1


def test_keys_are_apart_over_four_places_across_chunks_and_late_additions(monkeypatch):
    monkeypatch.setattr("qbank.blueprints.papers.CHUNK", 3)
    text = exam("{use: example-wire-sleeve}")
    drawn = papers(text, 40)
    for _ in range(8):
        drawn += papers(text, 1, start=len(drawn), before=drawn)
    radii = [1000 * paper.draws[0].params["k"] / paper.draws[0].params["h"] for paper in drawn]
    assert len(radii) == 48
    for n, radius in enumerate(radii):
        assert all(abs(radius - b) > 0.04 * min(radius, b) for b in radii[n + 1 : n + 5])


def test_a_template_used_twice_has_two_different_draws():
    assert all(paper.draws[3].params != paper.draws[5].params for paper in papers(QUIZ, 60))


def test_shuffle_reorders_its_own_section_only():
    drawn = papers(QUIZ.replace("negative: 1/3", "shuffle: true"), 40)
    orders = {tuple(map(paper.printed, ["1", "2", "3", "4", "5a", "6"])) for paper in drawn}
    assert len(orders) > 12
    assert all(sorted(order[:4]) == [*"1234"] and order[4:] == ("5a", "6") for order in orders)


def test_papers_are_drawn_only_as_they_are_taken(monkeypatch):
    monkeypatch.setattr("qbank.blueprints.papers.CHUNK", 8)
    assert next(draw_papers(*assembled(QUIZ), range(10**12))).id == 0


def test_sets_are_lettered():
    assert set_ids(3) == ("A", "B", "C")
    for count in (0, 27):
        with pytest.raises(QbankError, match="1 to 26"):
            set_ids(count)
