"""How long it takes to pick a paper from a large simulated bank, and to draw a large class."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from benchmarks.measuring import cpu_seconds
from qbank.blueprints.assembly import assemble
from qbank.blueprints.loader import parse_blueprint
from qbank.blueprints.papers import draw_papers
from qbank.errors import QbankError
from qbank.templates.loader import read_template
from tests.blueprints.synthetic import catalogue, exam, plan_of

EXAMPLES = Path(__file__).parent.parent / "tests" / "examples" / "templates"
OUTCOMES = """
outcomes:
  CO1: [modes, steady-conduction, critical-insulation, fins]
  CO2: [transient-conduction, convection, boiling-condensation]
  CO3: [heat-exchangers, radiation, mass-transfer]
"""
TARGETS = """
targets:
  outcomes: {CO1: [40%, 45%], CO2: [30%, 35%], CO3: [20%, 30%]}
  bloom: {1: [5%, 10%], 3: [50%, 60%], 4: [20%, 30%]}
  topics: {radiation: [10%, 15%]}
  difficulty: {easy: [20%, 30%], hard: [15%, 25%]}
"""
CLASH = """
targets:
  outcomes: {CO1: [40%, 45%], CO2: [45%, 50%], CO3: [20%, 30%]}
  bloom: {1: [5%, 10%], 3: [50%, 60%], 4: [20%, 30%]}
  difficulty: {easy: [20%, 30%], hard: [15%, 25%]}
"""
THIRTY = (
    "{pick: 10, marks: 1}",
    "{pick: 6, marks: 2}",
    "{pick: 5, type: numerical, marks: 5}",
    *["{either: [{pick: 1, marks: 10}, {group: [{pick: 1, marks: 4}, {pick: 1, marks: 6}]}]}"] * 3,
)


def picking() -> None:
    bank = catalogue(5000)

    def refused(seed: int) -> None:
        with suppress(QbankError):
            plan_of(exam(*THIRTY, head=OUTCOMES + CLASH), bank, seed)
            raise SystemExit("The impossible blueprint was met.")

    jobs: dict[str, tuple[Callable[[int], object], str]] = {
        "with 9 targets and 3 eithers (the first loads SciPy)": (
            partial(plan_of, exam(*THIRTY, head=OUTCOMES + TARGETS), bank),
            "under 3 s",
        ),
        "in one pick": (partial(plan_of, exam("{pick: 30, marks: 2}"), bank), "under 3 s"),
        "impossible, with the clash explained": (refused, "within seconds"),
    }
    for name, (job, target) in jobs.items():
        times = sorted(cpu_seconds(partial(job, seed)) for seed in range(5))
        print(
            f"30 from 5,000, {name}: median {times[2]:.2f} s, worst {times[-1]:.2f} s of CPU "
            f"over 5 seeds (target: {target})"
        )


def drawing() -> None:
    bank = {t.id: t for t in map(read_template, sorted(EXAMPLES.glob("*.yaml")))}
    text = exam(*[f"{{use: {name}}}" for name in [*bank] * 3], *["{use: example-plate-face}"] * 7)
    summaries = [template.summary for template in bank.values()]
    plan, templates = assemble(parse_blueprint(text), summaries, bank.__getitem__, seed=1)
    rolls = [str(number) for number in range(25_000)]
    seconds = cpu_seconds(lambda: sum(1 for _ in draw_papers(plan, templates, rolls)))
    print(f"25,000 papers of {len(plan.slots)} parts: {seconds:.1f} s of CPU (target: under 60 s)")


if __name__ == "__main__":
    picking()
    drawing()
