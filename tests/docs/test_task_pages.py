"""The commands of the manual's task pages, run on each page's example."""

import re
import shlex
from pathlib import Path

import openpyxl
import pytest

from qbank import Bank
from tests.sample import EXAMPLES, write, write_sheet

DOCS = Path(__file__).parents[2] / "docs"
TEMPLATES = {
    "heater": """
id: heater
title: A heater
topic: small
params: {P: {value: 625, unit: W}}
steps: {Q: 2 * P}
text: Each of two heaters gives <<P>>.
parts: [{type: numerical, ask: Find the heat flow., answer: Q, unit: W}]
""",
    "sun": """
id: sun
title: The sun
topic: small
parts:
  - type: mcq
    ask: How does the sun's heat reach us?
    right: [by convection]
    wrong: [by radiation, by conduction, by diffusion]
""",
}
BLUEPRINT = """
id: quiz-1
title: Quiz 1
sections:
  - title: Part A
    questions: [{use: small-wall, marks: 4}, {use: heater, marks: 4}, {use: sun, marks: 2}]
"""


class TaskPage:
    def __init__(self, name, cli):
        self.text, self.cli = (DOCS / name).read_text(encoding="utf-8"), cli
        self.commands = re.findall(r"`qbank (\w+ quiz[^`]*)`", self.text)

    def save_csv(self, name):
        write(Path(name), re.search(r"```csv\n(.*?)```", self.text, re.DOTALL)[1])

    def run_next(self):
        words = shlex.split(self.commands.pop(0))
        return self.cli(*words, *["--no-pdf"] * (words[0] == "issue"))

    def run_the_rest(self):
        return [self.run_next() for _ in self.commands[:]]


@pytest.fixture
def store(cli, tmp_path):
    files = [write(tmp_path / f"{id}.yaml", text) for id, text in TEMPLATES.items()]
    write(tmp_path / "quiz.yaml", BLUEPRINT)
    with Bank(tmp_path / "qbank.db") as bank:
        bank.add(EXAMPLES / "small" / "wall.yaml", *files)
        yield bank


@pytest.fixture
def exam(store, tmp_path):
    """ME001 and ME003 chose radiation, and ME002 chose convection and has 1520 W."""
    chosen = {"ME001": "by radiation", "ME002": "by convection", "ME003": "by radiation"}
    roster = write_sheet(tmp_path / "roster.csv", {roll: {} for roll in chosen})
    exam = store.issue("quiz.yaml", roster=roster, seed=1)
    options = {row.paper: row.options for row in exam.key() if row.label == "3"}
    cells = {
        roll: {"1a": "", "1b": "", "2": "1520 W", "3": "ABCD"[options[roll].index(words)]}
        for roll, words in chosen.items()
    }
    exam.grade(write_sheet(tmp_path / "answers.csv", cells))
    return exam


def marks(exam, label):
    return [student.parts[label].marks for student in exam.marks()]


def test_a_wrong_key(cli, store, exam):
    page = TaskPage("wrong-key.md", cli)
    exam.award("ME003", "3", 1)
    page.run_next()
    assert marks(exam, "3") == [0, 2, 1]
    page.run_the_rest()
    assert marks(exam, "3") == [2, 0, 2]
    assert [x.text for x in store.show("sun").parts[0].options if x.right] == ["by radiation"]


def test_a_dispute(cli, exam):
    page = TaskPage("dispute.md", cli)
    assert "1520 W" in page.run_next().out
    page.save_csv("correction.csv")
    for expected in (4, 3, 4):
        page.run_next()
        assert marks(exam, "2") == [0, expected, 0]
    log, _ = page.run_the_rest()
    assert {"Typing slip", "Right method"} <= {row["reason"] for row in log.rows}


def test_an_exam_for_each_section(cli, store, tmp_path):
    page = TaskPage("two-sections.md", cli)
    first = store.issue("quiz.yaml", roster=write(tmp_path / "a.csv", "roll,name\n1,Asha Rao\n"))
    first.award("1", "2", 4)
    write(tmp_path / "section-b.csv", "roll,name\n1,Zoya Khan\n")
    write(tmp_path / "quiz-b.yaml", BLUEPRINT.replace("quiz-1", "quiz-1-b"))
    page.run_next()
    workbook = openpyxl.load_workbook("quiz-b/answers.xlsx")
    column = [cell.value for cell in workbook.active[1]].index("2") + 1
    workbook.active.cell(2, column, "1520 W")
    workbook.save("quiz-b/answers.xlsx")
    page.run_next()
    cli("grade", "quiz-1", "quiz-b/answers.xlsx", status=1)
    cli("issue", "quiz.yaml", "--roster", "section-b.csv", "--out", "quiz", status=1)
    totals = [(student.name, student.total) for each in store.exams() for student in each.marks()]
    assert totals == [("Asha Rao", 4), ("Zoya Khan", 0)]


def test_one_exam_for_both_sections(cli, store, tmp_path):
    page = TaskPage("two-sections.md", cli)
    exam = store.issue("quiz.yaml", roster=write(tmp_path / "a.csv", "roll,name\nA1,Asha Rao\n"))
    exam.award("A1", "2", 4)
    page.save_csv("both.csv")
    del page.commands[:-1]
    page.run_next()
    assert [(student.roll, student.total) for student in exam.marks()] == [("A1", 4), ("B1", None)]
