"""A small part of the simulation in benchmarks/report.py, and cases that must not mislead it."""

from random import Random

import pytest

from qbank.blueprints.assembly import assemble
from qbank.blueprints.loader import read_blueprint
from tests.analysis.simulated_classes import COPIERS, HONEST, Simulator
from tests.marking.exams import examples
from tests.reports.marked_exam import answered, grade_simulated, issue, page_text, report, rows
from tests.sample import QUIZ, right_answers, write_sheet

TYPED = ["5a", "5b", "5c", "5d", "6"]


@pytest.fixture(scope="module")
def quiz():
    bank = examples()
    catalogue = [template.summary for template in bank.values()]
    return Simulator(*assemble(read_blueprint(QUIZ), catalogue, bank.get, 7), pool=700)


@pytest.mark.parametrize("kind", HONEST)
def test_honest_classes_have_no_pair(quiz, kind):
    assert not any(quiz.listed(*quiz.honest(60, kind, seed)) for seed in range(2))


def test_honest_classes_in_sets_have_no_pair(quiz):
    sets = Simulator(quiz.plan, quiz.templates, 0, sets=2)
    assert not any(sets.listed(*sets.honest(60, kind, 0)) for kind in HONEST)


def test_in_a_large_class_copiers_are_listed_and_nobody_else(quiz):
    papers, sheets = quiz.honest(600, "mixed", 0)
    pairs, random = [(student, student + 1) for student in range(5, 600, 20)], Random(0)
    for n, pair in enumerate(pairs):
        quiz.copy(papers, sheets, *pair, COPIERS[n % 3], random, 4 + n % 2, right=n < 15)
    listed = {tuple(sorted(pair)) for pair in quiz.listed(papers, sheets)}
    assert len(listed & set(pairs)) >= 27
    assert listed <= set(pairs)


def test_two_answers_that_agree_to_two_figures_are_too_little(quiz):
    """Near misses land on a neighbour's rounded answers far more often than on the keys."""
    papers, _ = quiz.honest(60, "random", 0)
    slots = [quiz.plan.slots[label] for label in TYPED]
    sheets = [
        {s.label: f"{paper.draws[s.item].parts[s.part].value:.2g}" for s in slots}
        for paper in papers
    ]
    for student in range(0, 60, 2):
        sheets[student] |= {label: sheets[student + 1][label] for label in ("5a", "6")}
    assert not quiz.listed(papers, sheets)


def test_four_copied_answers_are_seen_among_many_wrong_ones(bank, tmp_path):
    questions = ", ".join(["{use: example-wire-sleeve, marks: 10}"] * 7)
    blueprint = f"id: long\ntitle: Long\nseed: 3\nsections: [{{questions: [{questions}]}}]\n"
    loaded = grade_simulated(issue(bank, tmp_path, 1, blueprint), tmp_path)
    long = Simulator(loaded.plan, loaded.templates, pool=60)
    papers, sheets = long.honest(60, "half wrong", 0)
    pairs, random = [(student, student + 1) for student in range(0, 60, 3)], Random(0)
    for pair in pairs:
        long.copy(papers, sheets, *pair, "3 figures", random, 4, right=True)
    listed = {tuple(sorted(pair)) for pair in long.listed(papers, sheets)}
    assert len(listed) >= 18
    assert listed <= set(pairs)


def test_the_quick_search_passes_over_no_pair(quiz, monkeypatch):
    papers, sheets = quiz.honest(40, "all wrong", 0)
    for student in range(0, 36, 3):
        quiz.copy(
            papers, sheets, student, student + 1 + student % 2, "3 figures", Random(student), 3
        )
    quick = quiz.listed(papers, sheets)
    monkeypatch.setattr(
        "qbank.analysis.similarity._Comparison._candidates",
        lambda _, student, wrong: [other for other in range(40) if other != student],
    )
    assert quick
    assert quick == quiz.listed(papers, sheets)


def test_one_misread_value_is_not_copying_though_it_gives_a_neighbours_keys(quiz):
    papers, _ = quiz.honest(60, "random", 0)
    own = papers[10].draws[4]
    calculation = quiz.templates[4].calculation
    misread = calculation.recompute([own], {"h": own.params["h"] * 1.4})
    parts = [
        drawn._replace(value=part.unit.from_si(float(misread[part.answer][0])))
        for part, drawn in zip(quiz.templates[4].parts, own.parts, strict=True)
    ]
    draws = list(papers[11].draws)
    draws[4] = own._replace(parts=tuple(parts))
    papers[11] = papers[11]._replace(draws=tuple(draws))
    sheets = [{} for _ in papers]
    sheets[10] = {label: f"{part.value:.4g}" for label, part in zip(TYPED, parts, strict=False)}
    assert not quiz.listed(papers, sheets)


def test_a_copier_is_worded_as_something_to_look_into(bank, tmp_path):
    exam = issue(bank, tmp_path, 60)
    source = {label: right_answers(exam)["S020"][label] for label in TYPED}
    answered(exam, tmp_path, lambda n, cells: cells.update(source if n in (21, 45) else {}))
    found = {(r["roll"], r["other"]): r for r in rows(report(exam, tmp_path) / "copying.csv")}
    assert {("S021", "S020"), ("S045", "S020")} <= found.keys()
    assert found["S021", "S020"]["labels"].split() == TYPED
    assert 0 < float(found["S021", "S020"]["chance"]) < 1e-3
    assert "things to look into, not findings of copying" in page_text(exam)


def test_another_sets_answers_name_only_the_neighbour(bank, tmp_path):
    exam = issue(bank, tmp_path, 40, sets=4)
    key = right_answers(exam)
    sheets = {f"S{n:03}": {"set": "ABCD"[n % 4], **key["ABCD"[n % 4]]} for n in range(40)}
    sheets["S009"] |= {label: key["C"][label] for label in TYPED}
    exam.grade(write_sheet(tmp_path / "answers.csv", sheets))
    (row,) = rows(report(exam, tmp_path) / "copying.csv")
    assert (row["roll"], row["other"]) == ("S009", "S010")
    assert "check first that the right set was entered for S009" in page_text(exam)
