"""Small exams to print, and ways to read what was printed."""

import re
from dataclasses import replace
from pathlib import Path

import pypdfium2

from qbank.blueprints.assembly import assemble
from qbank.blueprints.loader import parse_blueprint
from qbank.blueprints.papers import draw_papers
from qbank.printing.job import PrintJob
from qbank.templates.loader import parse_template, read_template

EXAMPLES = Path(__file__).parent.parent / "examples"
QUIZ = (EXAMPLES / "quiz.yaml").read_text(encoding="utf-8")
AWKWARD = '#panic("x") $a$ <b> ] *c* \\ @d & //'
FIGURE = b"""<svg xmlns="http://www.w3.org/2000/svg" width="200" height="60">
<rect x="1" y="1" width="198" height="58" fill="none" stroke="black"/>
<text x="20" y="35">wall of &lt;&lt;L&gt;&gt;</text></svg>"""
_OWN = {
    "wall": """
params: {L: {from: 11, to: 49, step: 1, unit: mm}, k: {choose: [2], unit: W/(m*K)}}
steps: {R: L / k}
methods:
  rough: {steps: {R: 1.5 * L / k}, says: The handbook adds half for the joints.}
text: A wall is <<L>> thick, with a conductivity of <<k>>.
figure: wall.svg
parts:
  - type: numerical
    ask: Find its resistance.
    answer: R
    unit: m^2*K/W
    scheme: [{marks: 1, for: Fourier's law}, {marks: 3, for: The value <<R>>}]
solution: Dividing <<L>> by the conductivity gives <<R>>.
""",
    "derive": """
parts:
  - type: descriptive
    ask: Derive the fin equation.
    scheme: [{marks: 2, for: Energy balance}, {marks: 1, for: Boundary conditions}]
solution: Balance conduction against convection on a slice.
""",
    "radius": """
parts:
  - {type: formula, ask: Write the critical radius of a sphere., answer: 2*k/h, symbols: [k, h]}
""",
    "word": """
parts:
  - {type: text, ask: Heat crosses a vacuum by ____., accept: [radiation, thermal radiation]}
""",
    "several": """
parts:
  - {type: msq, ask: "Which are metals?", right: [Copper, Silver], wrong: [Cork, Glass, Wool]}
""",
}
EVERY_KIND = """
id: kinds
title: Model Examination
institution: Institute of Technology
course: {code: ME301, name: Heat Transfer}
date: 2027-03-10
duration: 3 hours
columns: [marks, outcome, bloom]
instructions: [Data books are **not** allowed.]
data_sheet: Take $g = 9.81$ m/s².
outcomes:
  CO1: [modes, steady-conduction, critical-insulation, fins]
  CO2: [transient-conduction, convection, radiation]
sections:
  - title: Part A
    shuffle: true
    negative: 1/3
    questions:
      - {use: example-fin-choice, marks: 1}
      - {use: example-lumped-reason, marks: 1}
      - {use: example-numbers-match, marks: 1}
      - {use: example-black-body-statements, marks: 1}
      - {use: own-several, marks: 1}
      - {use: own-word, marks: 1}
  - title: Part B
    questions:
      - either:
          - {use: example-wire-sleeve, marks: 10}
          - group:
              - {use: example-plate-face, marks: 2, form: mcq}
              - {use: example-pipe-resistance, marks: 4}
              - {use: own-wall, marks: 4}
  - title: Part C
    answer_any: 2
    questions:
      - {use: own-derive, marks: 6}
      - {use: own-radius, marks: 6}
      - {use: example-numbers-match, marks: 6, form: pairs}
"""


def template(name, body):
    head = f"id: own-{name}\ntitle: Secret title\ntopic: modes\nbloom: 2\ndifficulty: easy\n"
    return parse_template(head + body, files={"wall.svg": FIGURE} if "wall.svg" in body else {})


def planned(blueprint, *extra):
    bank = [read_template(path) for path in sorted((EXAMPLES / "templates").glob("*.yaml"))]
    bank += [*(template(*own) for own in _OWN.items()), *extra]
    by_id = {entry.id: entry for entry in bank}
    return assemble(parse_blueprint(blueprint), [t.summary for t in bank], by_id.__getitem__, 7)


def job_of(exam, names, *, sets=False):
    """A job whose papers can be read only once."""
    plan, templates = exam
    papers = draw_papers(plan, templates, list(names))
    return PrintJob(plan, templates, papers, len(names), {} if sets else names, sets)


def students(count):
    return {f"ME{n:03}": f"Student {n}" for n in range(1, count + 1)}


def pages(path):
    """Each page's text, with all white space made single spaces."""
    with pypdfium2.PdfDocument(path) as pdf:
        return [re.sub(r"\s+", " ", page.get_textpage().get_text_range()) for page in pdf]


def blueprint(*questions, head="", section=""):
    """One section of these questions."""
    return (
        f"id: t\ntitle: Test\n{head}\nsections: [{{{section} questions: [{', '.join(questions)}]}}]"
    )


def with_heading(exam, **changes):
    plan, templates = exam
    return replace(plan, heading=replace(plan.heading, **changes)), templates
