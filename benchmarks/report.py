"""How long a report takes, and how often copying is listed, in simulated classes.

``python -m benchmarks.report [SCALE]`` multiplies the number of classes by SCALE.
"""

import sys
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from qbank import Bank
from qbank.formats.sheets.writing import write_table
from qbank.jobs.sitting import Sitting
from tests.report.classes import COPIERS, HONEST, Simulator
from tests.report.sat import grade_simulated
from tests.sample import EXAMPLES, QUIZ

STUDENTS, TARGET_SECONDS = 1000, 10
BLUEPRINTS = (QUIZ, "gate-mock", "internal-test", "end-semester")
CLASSES = {60: 30, 600: 3}
"""For each size, how many honest classes of each kind."""
COPIERS_TRIED = 60
SEATS_TO_A_COPIER = 30


def speed(bank: Bank, folder: Path) -> Iterator[Sitting]:
    """Issues each blueprint, and yields the exam."""
    rows = [[f"S{n:04}", f"Student {n}"] for n in range(STUDENTS)]
    roster = write_table(folder / "roster.csv", ["roll", "name"], rows)
    for blueprint in BLUEPRINTS:
        exam = bank.issue(blueprint, roster=roster, seed=7)
        sitting = grade_simulated(exam, folder)
        began = time.process_time()
        exam.report(folder / exam.id, slips=False)
        print(
            f"{exam.id}, {STUDENTS:,} students × {len(exam.labels)} parts: "
            f"{time.process_time() - began:.1f} s of CPU (target: {TARGET_SECONDS} s)"
        )
        yield sitting


def false_alarms(simulator: Simulator, size: int, classes: int) -> str:
    found = {
        kind: sum(bool(simulator.listed(*simulator.honest(size, kind, n))) for n in range(classes))
        for kind in HONEST
    }
    kinds = "".join(f", {count} {kind}" for kind, count in found.items() if count)
    return f"{sum(found.values())} of {classes * len(HONEST)}{kinds}"


def caught(simulator: Simulator, size: int, tried: int, labels: int | list[str] | None) -> str:
    """Copiers of each style, from a neighbour who is always right or is as often wrong as any."""
    shares = []
    for style in COPIERS:
        random, hits, count = Random(style), 0, 0
        while count < tried:
            papers, sheets = simulator.honest(size, "mixed", count)
            seats = range(SEATS_TO_A_COPIER // 2, size, SEATS_TO_A_COPIER)
            pairs = [(seat, seat + random.choice([-1, 1])) for seat in seats]
            pairs = [pair for pair in pairs if len(sheets[pair[1]]) >= 4]
            for pair in pairs:
                simulator.copy(papers, sheets, *pair, style, random, labels, random.random() < 0.5)
            listed = simulator.listed(papers, sheets)
            hits += sum(pair in listed or pair[::-1] in listed for pair in pairs)
            count += len(pairs) or 1
        shares.append(f"{style} {hits} of {count}")
    return ", ".join(shares)


def rates(name: str, simulator: Simulator, scale: float) -> None:
    copied: dict[str, int | list[str] | None] = {"all numbers": None, "any four": 4}
    if name == "example-quiz":
        copied["5a to 5d"] = ["5a", "5b", "5c", "5d"]
    for size, classes in CLASSES.items():
        listed = false_alarms(simulator, size, max(1, round(classes * scale)))
        print(f"{name}, {size}: honest classes with a pair: {listed} (target: under 1%)")
        for what, labels in copied.items():
            listed = caught(simulator, size, round(COPIERS_TRIED * scale), labels)
            print(f"  copiers of {what} listed: {listed} (target: 90%)", flush=True)


def main() -> None:
    scale = float(sys.argv[1]) if sys.argv[1:] else 1.0
    with TemporaryDirectory() as name, Bank(Path(name, "qbank.db")) as bank:
        bank.init()
        bank.add(EXAMPLES / "templates")
        for sitting in list(speed(bank, Path(name))):
            exam = sitting.plan.id
            rates(exam, Simulator(sitting.plan, sitting.templates, pool=4000), scale)
            if exam == "example-quiz":
                rates(f"{exam} in 4 sets", Simulator(sitting.plan, sitting.templates, 0, 4), scale)


if __name__ == "__main__":
    main()
