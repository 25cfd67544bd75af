"""Carry-forward through the command line and the pages. Expected values are worked by hand."""

import csv
from pathlib import Path

import pytest

from qbank import Bank
from qbank.util.files import packaged
from tests.marking.exams import Exam, lettered, template
from tests.sample import EXAMPLES
from tests.web.support import running

WALL = EXAMPLES / "small" / "wall.yaml"
NAPHTHALENE = "naphthalene-sublimation-test"


def built_in(id):
    return next(packaged("data").rglob(f"{id}.yaml"))


def write_roster(count):
    Path("roster.csv").write_text("roll,name\n" + "".join(f"R{n},Name {n}\n" for n in range(count)))


def issue(cli, file, question, students=12, sets=0):
    """Returns each paper's keys."""
    cli("add", file)
    Path("quiz.yaml").write_text(f"id: quiz\nseed: 1\nsections:\n  - questions: [{{{question}}}]\n")
    write_roster(students)
    who = ("--sets", sets) if sets else ("--roster", "roster.csv")
    cli("issue", "quiz.yaml", *who, "--out", "out", "--no-pdf")
    return keys(cli)


def keys(cli):
    found = {}
    for row in cli("key", "quiz").rows:
        found.setdefault(next(iter(row.values())), {})[row["label"]] = row["key"]
    return found


def grade(cli, sheets):
    with open("answers.csv", "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, ["roll", *next(iter(sheets.values()))])
        writer.writeheader()
        writer.writerows({"roll": roll, **cells} for roll, cells in sheets.items())
    cli("grade", "quiz", "answers.csv", "--confirm")
    return verdicts(cli)


def verdicts(cli):
    return {(r["roll"], r["label"]): r["verdict"] for r in cli("marks", "quiz", "--detail").rows}


def to_figures(cells, figures):
    return {label: f"{float(text):.{figures}g}" for label, text in cells.items()}


def test_a_slip_in_a_unit_is_carried(cli):
    # q = 0.81 · 41 / 0.21 = 158.1 W/m², and Q = 5 q.
    issue(cli, WALL, "use: small-wall, params: {L: 0.21, k: 0.81, dT: 41, A: 5}")
    carried = [
        ("171.5 W/m", "857.5"),
        ("q = 171.5 W", "857.5 W"),
        ("0.1715 kW/m", "857.5"),
        ("171.5 kW/m2", "857.5"),
        ("171.5 kW/m2", "857.5 kW"),
        ("158.1 kW/m2", "790500"),
        ("0.1715", "857.5"),
    ]
    refused = [("171.5 W/m", "900"), ("171.5", "857500"), ("158.1", "0.7905")]
    rows = [{"1a": a, "1b": b} for a, b in carried + refused]
    found = grade(cli, {f"R{n}": row for n, row in enumerate(rows)})
    assert {found[f"R{n}", "1a"] for n in range(7)} == {"incorrect"}
    assert [found[f"R{n}", "1b"] for n in range(10)] == ["correct"] * 7 + ["incorrect"] * 3


def test_equal_givens_do_not_stop_a_carry_but_a_formula_that_leaves_no_work_does(cli):
    # The effectiveness is (k / h) m tanh(mL), and m is 22.36 per metre.
    pinned = "{d: 8, L: 60, k: 40, h: 40, T_b: 120, T_inf: 30}"
    issue(cli, built_in("pin-fin-insulated-tip"), f"use: pin-fin-insulated-tip, params: {pinned}")
    found = grade(
        cli,
        {
            "R0": {"1a": "70.7", "1b": "32.6", "1d": "70.7"},
            "R1": {"1a": "500", "1b": "30", "1d": "500"},
            "R2": {"1a": "22.36 1/mm", "1b": "30", "1d": "22360"},
        },
    )
    assert [found[roll, "1d"] for roll in ("R0", "R1", "R2")] == ["correct"] * 3
    assert [found[roll, "1b"] for roll in ("R0", "R1", "R2")] == ["correct", "incorrect", "correct"]


# q = 50 · 8 = 400 W/m²; Q = 400 W; T = 20 + 400 / 20 = 40 °C.
PANEL = template(
    "panel",
    """
    params:
      U: {value: 50, unit: W/(m^2*K)}
      dT: {value: 8, unit: delta_K}
      A: {value: 1, unit: m^2}
      G: {value: 20, unit: W/K}
      T_in: {value: 20, unit: degC}
      T_limit: {value: 65, unit: degC}
    steps: {q: U * dT, Q: q * A, T: T_in + Q / G, margin: T_limit - T}
    text: <<U>> <<dT>> <<A>> <<G>> <<T_in>> <<T_limit>>
    parts:
      - {type: numerical, ask: q, answer: q, unit: W/m^2}
      - {type: numerical, ask: Q, answer: Q, unit: W}
      - {type: numerical, ask: T, answer: T, unit: degC}
      - {type: numerical, ask: margin, answer: margin, unit: delta_K}
    """,
)


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        ({"a": "517", "b": "517"}, "correct"),  # The area happens to be 1.
        ({"b": "899.3", "c": "65.0"}, "correct"),  # 64.97 happens to round to a given.
        ({"b": "900", "c": "65"}, "review"),
        ({"b": "880", "c": "65"}, "review"),  # The working gives 64.
        ({"b": "0.001", "c": "20"}, "incorrect"),
        ({"c": "65", "d": "0"}, "incorrect"),
        ({"c": "323.2", "d": "14.95"}, "correct"),  # In kelvins, with no unit.
        ({"c": "50", "d": "288.15"}, "incorrect"),
    ],
)
def test_coincidences_and_copies_are_told_apart(cells, verdict):
    result = Exam("use: panel, marks: 4", own=[PANEL]).mark(lettered(1, **cells))
    assert result.parts[f"1{max(cells)}"].verdict == verdict


@pytest.mark.parametrize(("places", "figures"), [(1, 6), (-1, 3), (4, 4)])
def test_a_nearby_papers_keys_go_to_review(cli, places, figures):
    key = issue(cli, built_in(NAPHTHALENE), f"use: {NAPHTHALENE}")
    found = grade(cli, {"R5": to_figures(key[f"R{5 + places}"], figures)})
    assert (found["R5", "1a"], found["R5", "1b"]) == ("incorrect", "review")
    (row,) = cli("review", "quiz").rows
    assert f"the keys of paper R{5 + places}," in row["reason"]


def test_another_sets_keys_go_to_review(cli):
    key = issue(cli, built_in(NAPHTHALENE), f"use: {NAPHTHALENE}", sets=7)
    assert grade(cli, {"R1": {"set": "A", **key["G"]}})["R1", "1b"] == "review"


def test_an_error_that_is_only_near_a_nearby_key_is_carried(cli):
    key = issue(cli, built_in(NAPHTHALENE), f"use: {NAPHTHALENE}")
    near = {label: float(text) * 1.012 for label, text in key["R6"].items()}
    found = grade(cli, {"R5": to_figures(near, 5), "R0": key["R11"]})
    assert (found["R5", "1b"], found["R0", "1b"]) == ("correct", "correct")


def test_awards_regrading_and_late_students(cli):
    key = issue(cli, built_in(NAPHTHALENE), f"use: {NAPHTHALENE}")
    before = grade(cli, {"R1": key["R2"], "R3": key["R4"], "R11": key["R10"]})
    write_roster(14)
    cli("issue", "quiz.yaml", "--roster", "roster.csv", "--out", "out", "--no-pdf")
    assert verdicts(cli) == before
    cli("regrade", "quiz")
    assert verdicts(cli) == before
    cli("award", "quiz", "R1", "1a", "full")
    cli("award", "quiz", "R3", "1a", "0")
    cli("award", "quiz", "R11", "1b", "0")
    cli("regrade", "quiz")
    found = grade(cli, {"R12": key["R11"]})
    later = [found[roll, "1b"] for roll in ("R1", "R3", "R11", "R12")]
    assert later == ["correct", "review", "incorrect", "review"]


def test_the_teacher_sees_which_paper_and_the_student_does_not(cli, tmp_path):
    key = issue(cli, built_in(NAPHTHALENE), f"use: {NAPHTHALENE}")
    grade(cli, {"R5": key["R6"]})
    with Bank("qbank.db") as bank, running(bank, tmp_path / "scratch") as teacher:
        exam = bank.exam("quiz")
        reason = exam.marks()[5].parts["1b"].reason
        assert (reason.code, reason.fields["paper"]) == ("nearby-keys", "R6")
        assert "R6" not in reason and "paper" not in reason
        page = teacher.open("/exams/quiz/review")
        assert "the keys of paper R6" in page.text
        page.press("zero")
        assert exam.marks()[5].total == 0
        assert "R6" not in exam.marks()[5].parts["1b"].reason


def test_the_key_from_two_seats_away_is_not_right(cli):
    name = "exchanger-arrangement-from-test"
    issue(cli, built_in(name), f"use: {name}", students=57)
    for count in (58, 60):
        write_roster(count)
        cli("issue", "quiz.yaml", "--roster", "roster.csv", "--out", "out", "--no-pdf")
    key = keys(cli)
    for label in ("1a", "1b", "1c"):
        values = [float(key[f"R{n}"][label]) for n in range(60)]
        for places in (1, 2):
            pairs = zip(values, values[places:], strict=False)
            assert all(abs(a - b) > 0.01 * max(a, b) for a, b in pairs)
