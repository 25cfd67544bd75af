"""How fast numerical answers are judged on one core. The answers are simulated."""

import random
import time
from collections.abc import Callable, Sequence

from graders import Numeric
from graders.numeric import MAX_LENGTH
from graders.tolerance import Tolerance
from graders.units import parse_unit

ANSWERS = 40_000
TARGET_PER_SECOND = 20_000
LIMIT_MS = 100

WITH_UNITS = ("{} W/m2K", "{} W/m²·K", "{} kW/(m^2*K)", "{} W m-2 K-1", "{}e-3 kW/m2 °C", "{} W/m")
WITH_WORDS = (
    "h = {} W/m2K",
    "Ans: {} W/m²K (approx)",
    "≈ {}",
    r"${} \times 10^{{-3}}\,\mathrm{{kW/m^2K}}$",
    "h = 2*12.5 = {} w/m2k",
    "{} or 30",
)
AWKWARD = ("mK", "mmm ", "(", "1 ", "1,", "1=", "k ", "²", "{", r"\frac{", "in ", "m/", "1 ms (")


def cpu_seconds(work: Callable[[str], object], answers: Sequence[str]) -> float:
    start = time.process_time()
    for answer in answers:
        work(answer)
    return time.process_time() - start


def main() -> None:
    rng = random.Random(1)
    numbers = [f"{n / 10_000:.4f}" for n in rng.sample(range(200_000, 300_000), ANSWERS)]
    tolerance = Tolerance.parse("2%", parse_unit("W/(m^2*K)"))

    def grade(typed: str) -> object:
        return Numeric(25.0, unit="W/(m^2*K)", tolerance=tolerance).grade(typed)

    print(f"{ANSWERS:,} distinct answers of each kind, with a new grader for each answer")
    for name, forms in (
        ("bare numbers", ("{}",)),
        ("with units", WITH_UNITS),
        ("with words, working or LaTeX", WITH_WORDS),
    ):
        answers = [rng.choice(forms).format(number) for number in numbers]
        rate = ANSWERS / cpu_seconds(grade, answers)
        print(f"{name:<30}{rate:>10,.0f} a second (target {TARGET_PER_SECOND:,})")

    awkward = [
        ("1 " + piece * MAX_LENGTH)[:length] for piece in AWKWARD for length in (24, 80, MAX_LENGTH)
    ]
    slowest = max(cpu_seconds(grade, [answer]) for answer in awkward)
    print(f"{'slowest awkward answer':<30}{slowest * 1000:>10.1f} ms (limit {LIMIT_MS})")


if __name__ == "__main__":
    main()
