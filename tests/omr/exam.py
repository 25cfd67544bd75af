"""An exam with every kind of answer block, and its sheets as another program sees them."""

import json
from collections import defaultdict
from contextlib import closing
from functools import cache
from pathlib import Path

import pypdfium2

from qbank.util.files import packaged
from tests.sample import EXAMPLES, edited, write

BLUEPRINT = """
id: scanned
title: Class Test 2
institution: Department of Mechanical Engineering
course: {code: ME301, name: Heat Transfer}
seed: 3
sections:
  - title: Part A
    shuffle: true
    questions:
      - {use: example-fin-choice, marks: 1}                  # 1
      - {use: example-lumped-reason, marks: 1}               # 2
      - {use: my-msq, marks: 2}                              # 3
      - {use: example-black-body-statements, marks: 1}       # 4
      - {use: example-plate-face, marks: 2}                  # 5
      - {use: example-plate-face, marks: 2, form: mcq}       # 6
  - title: Part B
    questions:
      - {use: example-numbers-match, marks: 2, form: pairs}  # 7
      - {use: example-wire-sleeve, marks: 10}                # 8a to 8d
      - {use: small-flux, marks: 2}                          # 9
      - {use: example-pipe-resistance, marks: 5}             # 10a, 10b
      - {use: example-fin-choice, marks: 1}                  # 11
      - {use: example-plate-face, marks: 2}                  # 12
      - {use: my-text, marks: 1}                             # 13
"""
SMALL_FLUX = """
id: small-flux
title: Flux through a film
topic: mass-transfer
bloom: 3
difficulty: easy
params:
  D: {from: 1.0e-9, to: 9.0e-9, step: 0.5e-9, unit: m^2/s}
  L: {from: 2, to: 20, step: 1, unit: mm}
steps:
  v: -D / L
text: A film <<L>> thick has a diffusivity of <<D>>.
parts:
  - {type: numerical, ask: Find $-D/L$., answer: v, unit: m/s}
solution: It is <<v>>.
"""


def issue(bank, folder, students=3, sets=None, edits=(), **options):
    """The exam, with its sheets written to ``folder``. With no students, there is no roster."""
    starters = packaged("data") / "starters"
    if "small-flux" not in {summary.id for summary in bank.templates()}:
        flux = write(folder / "small-flux.yaml", SMALL_FLUX)
        bank.add(EXAMPLES / "templates", starters / "msq.yaml", starters / "text.yaml", flux)
    lines = [f"ME{n:03},Student {n}\n" for n in range(1, students + 1)]
    roster = write(folder / "roster.csv", "roll,name\n" + "".join(lines)) if students else None
    blueprint = write(folder / "exam.yaml", edited(BLUEPRINT, *edits))
    exam = bank.issue(blueprint, roster=roster, sets=sets, **options)
    exam.write(folder, pdf=False, bubbles=True)
    return exam


class Printed:
    """bubbles.pdf and bubbles.json."""

    def __init__(self, folder):
        self.pdf = Path(folder, "bubbles.pdf").read_bytes()
        self.pages = defaultdict(lambda: defaultdict(list))
        """Each page's bubbles by label."""
        self.papers = {}
        for bubble in json.loads(Path(folder, "bubbles.json").read_text(encoding="utf-8")):
            self.pages[bubble["page"]][bubble["label"]].append(bubble)
            self.papers[bubble["page"]] = bubble["paper"]

    def of(self, paper):
        return [page for page, owner in self.papers.items() if owner == paper]

    def image(self, page, dpi):
        with closing(pypdfium2.PdfDocument(self.pdf)) as document:
            return document[page - 1].render(scale=dpi / 72, grayscale=True).to_pil().convert("L")


@cache
def printed_in(folder):
    """For sheets that will not be printed again."""
    return Printed(folder)
