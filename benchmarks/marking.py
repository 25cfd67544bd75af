"""How long marking takes: a simulated class of 25,000 with 40 answers each, on one core."""

import time
from pathlib import Path

from qbank.marking.marker import Marker
from qbank.marking.records import Script
from qbank.marking.simulation import simulate
from qbank.papers.assembly import assemble
from qbank.papers.blueprint import parse_blueprint
from qbank.papers.issuing import draw_papers
from qbank.templates.reading import read_template

STUDENTS, CHUNK, CHUNKS_TIMED = 25_000, 1_000, 5
TARGET_SECONDS = 20
TEMPLATES = Path(__file__).parents[1] / "tests" / "examples" / "templates"
QUARTER = """
  - title: Part
    negative: 1/3
    questions:
      - {use: example-fin-choice, marks: 1}
      - {use: example-lumped-reason, marks: 1}
      - {use: example-numbers-match, marks: 2}
      - {use: example-black-body-statements, marks: 1}
      - {use: example-plate-face, marks: 2, form: mcq}
      - {use: example-wire-sleeve, marks: 10}
      - {use: example-plate-face, marks: 4}
"""


def main() -> None:
    bank = {each.id: each for each in map(read_template, TEMPLATES.glob("*.yaml"))}
    blueprint = parse_blueprint("id: speed\ntitle: Speed\nsections:" + QUARTER * 4)
    catalogue = [template.summary for template in bank.values()]
    plan, templates = assemble(blueprint, catalogue, bank.__getitem__, seed=1)
    marker, seconds = Marker(plan, templates), 0.0
    for start in range(0, CHUNK * CHUNKS_TIMED, CHUNK):
        rolls = [str(start + number) for number in range(CHUNK)]
        papers = list(draw_papers(plan, templates, rolls, start=start))
        rows = simulate(plan, templates, papers, seed=start)
        scripts = [
            Script(row.roll, paper, row.responses, {}, {})
            for row, paper in zip(rows, papers, strict=True)
        ]
        began = time.process_time()
        marker.mark(scripts)
        seconds += time.process_time() - began
    timed = CHUNK * CHUNKS_TIMED
    print(
        f"{timed:,} students × {len(plan.slots)} answers: {seconds:.1f} s of CPU, which is "
        f"{seconds * STUDENTS / timed:.1f} s for {STUDENTS:,} (target: {TARGET_SECONDS} s)"
    )


if __name__ == "__main__":
    main()
