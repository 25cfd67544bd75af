"""A small exam with an OR and a question of two parts, for tests of marks by question."""

from tests.sample import write
from tests.small_exam import CLASS, TEMPLATES, blueprint, roster

QUESTIONS = (
    "{use: small-mcq, marks: 1, outcome: CO1}, "
    "{outcome: CO2, either: [{use: small-wall, marks: [4, 6]}, {use: small-essay, marks: 10}]}, "
    "{use: small-wall, marks: [1, 2], outcome: CO1}"
)
"""1 (1 mark); 2a and 2b (4 and 6), or 3 (10); 4a and 4b (1 and 2). The maximum is 14."""


def issue(bank, folder, id="t", questions=QUESTIONS, section="", names=CLASS, **options):
    if "small-wall" not in {template.id for template in bank.templates()}:
        bank.add(TEMPLATES)
    file = blueprint(folder, questions, id, section)
    return bank.issue(file, roster=roster(folder, names) if names else None, seed=1, **options)


def sheet(folder, *lines, name="marks.csv"):
    return write(folder / name, "\n".join(lines) + "\n")


def marks_of(exam, roll):
    """Each part's marks as a number or, if it has none, its verdict."""
    (result,) = (each for each in exam.marks() if each.roll == roll)
    return {x: m.verdict if m.marks is None else float(m.marks) for x, m in result.parts.items()}
