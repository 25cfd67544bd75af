"""Exams that have been sat, with answers that a test chooses."""

import csv
from pathlib import Path

from qbank.bank import workspace_of
from qbank.demo.simulated_class import simulate
from qbank.services.exams import LoadedExam
from qbank.store import exams
from tests.sample import QUIZ, right_answers, write, write_sheet

WIRE = "use: example-wire-sleeve, marks: 10, params: {d: 4, k: 0.2, h: 10, T_wire: 70, T_air: 20}"
CHOICES = f"""
id: choices
title: Test with choices
seed: 3
outcomes: {{CO1: [steady-conduction, critical-insulation], CO2: [fins], CO3: [radiation]}}
attainment:
  programme: {{CO1: {{PO1: 3, PO2: 1}}, CO2: {{PO1: 1}}, CO3: {{PO10: 2}}}}
sections:
  - negative: 1/3
    shuffle: true
    questions:
      - {{use: example-fin-choice, marks: 1}}
      - {{use: example-numbers-match, marks: 1, outcome: CO2, form: pairs}}
      - {{use: example-black-body-statements, marks: 1, outcome: CO2}}
  - questions:
      - either:
          - {{{WIRE}}}
          - {{use: example-pipe-resistance, marks: 10, outcome: CO2}}
"""


def issue(bank, folder, students, blueprint=QUIZ, **options):
    names = "".join(f"S{n:03},Student {n}\n" for n in range(students))
    roster = write(folder / "roster.csv", f"roll,name\n{names}")
    if not isinstance(blueprint, Path):
        blueprint = write(folder / "blueprint.yaml", blueprint)
    return bank.issue(blueprint, roster=roster, **options)


def simulated(bank, folder, students, blueprint=QUIZ):
    exam = issue(bank, folder, students, blueprint)
    grade_simulated(exam, folder)
    return exam


def grade_simulated(exam, folder):
    """Grades a simulated class, and returns the exam as it is stored."""
    with workspace_of(exam).store.reading() as db:
        loaded, papers = LoadedExam.load(db, exam.id), list(exams.all_papers(db, exam.id))
    sheets = {
        row.roll: {label: response.text for label, response in row.responses.items()}
        for row in simulate(loaded.plan, loaded.templates, papers, exam.seed)
    }
    exam.grade(write_sheet(folder / "simulated.csv", sheets))
    return loaded


def answered(exam, folder, change):
    """Grades right answers, after ``change(number, cells)`` has edited each student's."""
    sheets = right_answers(exam)
    for number, cells in enumerate(sheets.values()):
        change(number, cells)
    exam.grade(write_sheet(folder / "answers.csv", sheets))
    return exam


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def report(exam, folder, *, slips=False):
    exam.report(folder / "report", slips=slips)
    return folder / "report"


def page_text(exam):
    from lxml import html

    body = html.fromstring(exam.report_page()).body
    return " ".join(" ".join(body.itertext()).split())
