"""How long a report takes, and how often copying is listed, in simulated classes.

``python -m benchmarks.report [SCALE [SEED]]`` multiplies the number of classes by SCALE. Another
SEED gives other questions, papers and answers.

Every copier counts, even one whose copied answers are right on their own paper and so show
nothing. A copier chooses the same questions as the neighbour, and never copies a blank.
"""

import math
import sys
import time
from collections import Counter
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from qbank import Bank
from qbank.services.exams import LoadedExam
from qbank.spreadsheets.writer import write_table
from tests.analysis.simulated_classes import COPIERS, HONEST, Simulator
from tests.reports.marked_exam import grade_simulated
from tests.sample import EXAMPLES, QUIZ

STUDENTS, TARGET_SECONDS = 1000, 10
BLUEPRINTS = (QUIZ, "gate-mock", "internal-test", "end-semester")
SEED = 7
CLASSES = {
    "example-quiz": {60: 312, 600: 300},
    "example-quiz in 4 sets": {60: 52, 600: 0},
    "gate-mock": {60: 13, 600: 0},
    "internal-test": {60: 13, 600: 0},
    "end-semester": {60: 26, 600: 0},
}
"""For each size, how many honest classes. The kinds take turns."""
COPIERS_TRIED = {60: 60, 600: 180}
SEATS_TO_A_COPIER = 10
FEWEST_COPIED = 4
Copied = int | list[str] | None


def speed(bank: Bank, folder: Path, seed: int) -> Iterator[LoadedExam]:
    """Issues each blueprint, and yields the exam."""
    rows = [[f"S{n:04}", f"Student {n}"] for n in range(STUDENTS)]
    roster = write_table(folder / "roster.csv", ["roll", "name"], rows)
    for blueprint in BLUEPRINTS:
        exam = bank.issue(blueprint, roster=roster, seed=seed)
        loaded = grade_simulated(exam, folder)
        began = time.process_time()
        exam.report(folder / exam.id, slips=False)
        print(
            f"{exam.id}, {STUDENTS:,} students × {len(exam.labels)} parts: "
            f"{time.process_time() - began:.1f} s of CPU (target: {TARGET_SECONDS} s)"
        )
        yield loaded


def false_alarms(simulator: Simulator, size: int, classes: int, seed: int) -> str:
    found = Counter(
        kind
        for n, kind in enumerate(islice(cycle(HONEST), classes), seed * 10_000)
        if simulator.listed(*simulator.honest(size, kind, n))
    )
    kinds = "".join(f", {count} {kind}" for kind, count in found.items())
    return f"{found.total()} of {classes}{kinds}"


def caught(simulator: Simulator, size: int, copiers: int, labels: Copied, seed: int) -> str:
    """Copiers of each style, from a neighbour who is always right or is as often wrong as any."""
    random, styles = Random(f"{size} {labels} {seed}"), cycle(COPIERS)
    tried, hits, faint, bystanders = Counter[str](), Counter[str](), 0, 0
    while tried.total() < copiers:
        seats = range(SEATS_TO_A_COPIER // 2, size, SEATS_TO_A_COPIER)
        pairs = [(seat, seat + random.choice([-1, 1])) for seat in seats]
        papers, sheets = simulator.honest(size, "mixed", random.randrange(10**6), pairs)
        copied = {}
        for pair in (pair for pair in pairs if len(sheets[pair[1]]) >= FEWEST_COPIED):
            style, right = next(styles), random.random() < 0.5
            wrong = simulator.copy(papers, sheets, *pair, style, random, labels, right)
            copied[frozenset(pair)] = style, wrong
        listed = set(map(frozenset, simulator.listed(papers, sheets)))
        bystanders += sum(not any(pair & other for other in copied) for pair in listed)
        for both, (style, wrong) in copied.items():
            tried[style] += 1
            hits[style] += both in listed
            faint += both not in listed and wrong < FEWEST_COPIED
    by_style = ", ".join(f"{style} {hits[style]} of {tried[style]}" for style in COPIERS)
    return (
        f"{hits.total()} of {tried.total()} (target: 90%): {by_style}; "
        f"missed with under four wrong: {faint}; honest pairs listed: {bystanders}"
    )


def rates(name: str, simulator: Simulator, scale: float, seed: int) -> None:
    copied: dict[str, Copied] = {"any four": 4}
    if name == "example-quiz":
        copied |= {"5a to 5d": ["5a", "5b", "5c", "5d"], "all numbers": None}
    for size, classes in CLASSES[name].items():
        print(f"{name}, classes of {size}")
        if classes:
            listed = false_alarms(simulator, size, math.ceil(classes * scale), seed)
            print(f"  honest classes with a pair: {listed} (target: under 1%)")
        for what, labels in copied.items():
            listed = caught(simulator, size, math.ceil(COPIERS_TRIED[size] * scale), labels, seed)
            print(f"  copiers of {what} listed: {listed}", flush=True)


def main() -> None:
    scale = float(sys.argv[1]) if sys.argv[1:] else 1.0
    seed = int(sys.argv[2]) if sys.argv[2:] else SEED
    with TemporaryDirectory() as name, Bank(Path(name, "qbank.db")) as bank:
        bank.init()
        bank.add(EXAMPLES / "templates")
        for loaded in list(speed(bank, Path(name), seed)):
            plan, templates = loaded.plan, loaded.templates
            rates(plan.id, Simulator(plan, templates, pool=1500), scale, seed)
            if plan.id == "example-quiz":
                rates(f"{plan.id} in 4 sets", Simulator(plan, templates, 0, 4), scale, seed)


if __name__ == "__main__":
    main()
