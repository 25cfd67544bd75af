"""Small exams on the example templates, with values that can be worked by hand."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from pathlib import Path
from textwrap import dedent, indent

from graders.result import Reason
from qbank.blueprints.assembly import assemble
from qbank.blueprints.loader import parse_blueprint
from qbank.blueprints.papers import draw_papers
from qbank.marking.amendments import make_amendment
from qbank.marking.engine import Marker
from qbank.marking.models import AmendmentKind, Award, Response, StudentWork
from qbank.templates.loader import parse_template, read_template
from qbank.templates.variant import LETTERS

EXAMPLES = Path(__file__).parents[1] / "examples"
FAINT = Reason("faint-bubble", "Faint.")

# r_c = 20 mm; q_bare = 2π·0.002·10·50 = 6.2832 W/m;
# q_max = 2π·50 / (ln 10 / 0.2 + 5) = 19.025 W/m; gain = 202.79%.
WIRE = "use: example-wire-sleeve, marks: 10, params: {d: 4, k: 0.2, h: 10, T_wire: 70, T_air: 20}"
WIRE_KEY = {"a": "20", "b": "6.283", "c": "19.03", "d": "202.8"}
# The drop is 25,000 · 0.1 / 50 = 50 K, so the cooler face is at 150 °C.
PLATE = "use: example-plate-face, params: {L: 10, k: 50, q: 25, T_hot: 200}"


@cache
def examples():
    templates = map(read_template, sorted((EXAMPLES / "templates").glob("*.yaml")))
    return {template.id: template for template in templates}


@cache
def template(name, body):
    return parse_template(f"id: {name}\ntitle: {name}\ntopic: modes\n{dedent(body)}")


class Exam:
    """One section of questions. ``rules`` is a `Rules`, and the rest are the section's fields."""

    def __init__(self, *questions, own=(), rules=None, papers=1, **section):
        fields = "".join(f"{name}: {value}\n" for name, value in section.items())
        listed = "".join(f"  - {{{question}}}\n" for question in questions)
        text = "id: test\ntitle: Test\nsections:\n  - title: A\n"
        text += indent(f"{fields}questions:\n{listed}", "    ")
        bank = examples() | {each.id: each for each in own}
        catalogue = [each.summary for each in bank.values()]
        self.plan, self.templates = assemble(parse_blueprint(text), catalogue, bank.get, 1)
        if rules:
            self.plan = replace(self.plan, rules=rules)
        ids = [f"S{number}" for number in range(papers)]
        self.papers = list(draw_papers(self.plan, self.templates, ids))
        self.amendments, self.corrected = [], {}

    @property
    def marker(self):
        return Marker(self.plan, self.templates, self.amendments, self.corrected)

    def amend(self, label, change, value="", corrected=None):
        self.amendments.append(
            make_amendment(
                self.plan,
                self.templates,
                self.papers,
                label,
                AmendmentKind(change),
                value,
                "",
                corrected,
            )
        )
        if corrected:
            self.corrected[corrected.digest] = corrected
        return self

    def mark(self, cells, *, paper=None, awards=None, kept=None, missing=()):
        """One student's result. Labels left out of ``cells`` are empty, unless ``missing``."""
        filled = dict.fromkeys(self.plan.slots, "") | cells
        responses = {
            label: cell if isinstance(cell, Response) else Response(cell)
            for label, cell in filled.items()
            if label not in missing
        }
        given = {label: Award(Fraction(marks)) for label, marks in (awards or {}).items()}
        student = StudentWork("S", paper or self.papers[0], responses, given, kept or {})
        return self.marker.mark([student])[0]

    def part(self, label, text, **others):
        return self.mark({label: text}, **others).parts[label]

    def drawn(self, label, paper=None):
        slot = self.plan.slots[label]
        return (paper or self.papers[0]).draws[slot.item].parts[slot.part]

    def letter(self, label, option, paper=None):
        """The letter of an option on a paper, or None if it was not printed there."""
        options = self.drawn(label, paper).options
        return LETTERS[options.index(option)] if option in options else None

    def wrong_letter(self, label):
        return "B" if self.drawn(label).key == "A" else "A"


def lettered(number, **cells):
    return {f"{number}{letter}": text for letter, text in cells.items()}
